"""Constituent trees to dependency DAGs (Johansson and Nugues 2007)."""
