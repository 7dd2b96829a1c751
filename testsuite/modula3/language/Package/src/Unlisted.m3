The m3makefile does not list this file, so it is never read.
