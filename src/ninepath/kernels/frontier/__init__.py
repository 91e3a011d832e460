"""The chance that nodes are parted, by a sweep over the links."""
