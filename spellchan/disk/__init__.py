"""Bytes on disk: encodings, streams and atomic writes."""
