"""One module for each kind of exercise. `registry`, beside this package, lists them."""
