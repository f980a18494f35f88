finals_module(operation USES model read score search methods write)
