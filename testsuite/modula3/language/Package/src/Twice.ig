GENERIC INTERFACE Twice(Number);

TYPE T = Number.T;

PROCEDURE Of (n: T): T;

END Twice.
