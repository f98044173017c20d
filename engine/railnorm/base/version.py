VERSION = "0.2.0"
# Only these may word an approval's pages otherwise. A forger could name any other.
EARLIER_VERSIONS: tuple[str, ...] = ("0.1.0",)
