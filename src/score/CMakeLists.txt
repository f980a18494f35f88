finals_module(score USES model LIBRARIES Threads::Threads)
