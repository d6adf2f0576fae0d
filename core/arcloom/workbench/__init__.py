"""A person at work on a corpus, without Qt. `workbench.Workbench` is the way in."""
