"""Arcloom: treebanks, dependency DAGs and semantic roles."""
