def faults_in(scene):
    """The texts of a scene that overlap another or lie outside it."""
    boxes = sorted(
        (box.adjusted(0.1, 0.1, -0.1, -0.1) for box in scene.text_boxes), key=lambda box: box.left()
    )
    faults = [box for box in boxes if not scene.sceneRect().contains(box)]
    for number, box in enumerate(boxes):
        for other in boxes[number + 1 :]:
            if other.left() >= box.right():
                break
            if box.intersects(other):
                faults.append(box)
    return faults
