finals_module(score USES model)
