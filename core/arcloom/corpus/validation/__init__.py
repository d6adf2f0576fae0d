"""Whether a sentence is valid Universal Dependencies: one module for each group of rules."""
