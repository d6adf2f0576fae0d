"""F-structure disagreements and scores."""


class FStructureScores:
    MAIN = ()

    def __init__(self, derive):
        pass

    def add(self, *a):
        return ()

    def tables(self):
        return []
