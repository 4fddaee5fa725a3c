"""Records what a release answers and stores, for `ReleaseTest` to hold every later build to."""
