"""The treebank grammars that Cahill et al. (2008) use as baselines."""
