"""An analysis as the choices that make it up, which can be compared and taken one by one."""
