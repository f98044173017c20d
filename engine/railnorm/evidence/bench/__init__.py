"""Recordings of test benches, in binary files of named channels. They need the extra `bench`."""
