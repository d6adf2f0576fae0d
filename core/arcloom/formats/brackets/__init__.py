"""Formats that write a constituent tree as nested brackets."""
