"""Drawing trees, graphs and f-structures, and the gestures that change them."""
