"""Arcloom: treebanks, dependency DAGs and semantic roles."""

__version__ = "0.1.0"
