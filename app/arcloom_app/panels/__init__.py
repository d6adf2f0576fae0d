"""The lists and tables around the canvas."""
