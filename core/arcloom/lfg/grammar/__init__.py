"""From a tree to its f-structure: annotation, the solver, and long-distance resolution."""
