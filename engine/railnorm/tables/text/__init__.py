"""From the bytes of a text file to its columns: chunks, encodings, quotes and splitting."""
