finals_module(read USES model)
