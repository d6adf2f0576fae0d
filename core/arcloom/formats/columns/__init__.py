"""Formats with one word a line: the CoNLL family, Malt-TAB, SDP and DTAG."""
