"""Our own detectors, which ship with `afiblab predict`."""
