"""Bytes, encodings and syntax."""
