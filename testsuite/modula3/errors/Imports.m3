(* Interfaces that are not to be had. The library's private ones are among them. *)
MODULE Imports EXPORTS Main;
IMPORT Nowhere;
IMPORT Pickle;
IMPORT Host;
BEGIN
END Imports.
