"""`NAME.arcloom`, the file beside a treebank that holds what the treebank has no place for."""
