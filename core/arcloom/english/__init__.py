"""What we know of English words and Penn tags, apart from any scheme or parser."""
