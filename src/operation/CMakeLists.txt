finals_module(operation USES model read score methods write)
