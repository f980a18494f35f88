finals_module(publish USES model read score mip write)
