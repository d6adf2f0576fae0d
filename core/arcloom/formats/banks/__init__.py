"""Gold banks: PropBank pointers, FrameNet, the PARC 700, XLE and grammatical relations."""
