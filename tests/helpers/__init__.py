"""What the tests share: paths, generated networks, trial plugins and independent solvers."""
