from multiprocessing import freeze_support

from arcloom_app.cli import main

if __name__ == "__main__":
    # In a bundle, worker processes start as this program too.
    freeze_support()
    raise SystemExit(main())
