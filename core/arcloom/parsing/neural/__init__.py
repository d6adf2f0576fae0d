"""The shipped kind of model: one encoder under a tagger, an arc scorer and a span scorer."""
