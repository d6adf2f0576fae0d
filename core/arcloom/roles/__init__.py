"""PropBank arguments on dependency graphs (Choi and Palmer 2010)."""
