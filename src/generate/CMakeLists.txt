finals_module(generate USES model)
