(* The host's file system. The code of an "OSError.E" is the path and then the reason. *)
INTERFACE HostFiles;

IMPORT OSError;

TYPE Mode = {Read, Create, Append};

(* A handle, which is also a stream that "Host.put_byte" writes to. *)
PROCEDURE Open (path: TEXT; mode: Mode): INTEGER RAISES {OSError.E};
PROCEDURE Close (handle: INTEGER);
PROCEDURE Size (path: TEXT): CARDINAL RAISES {OSError.E};
PROCEDURE Contents (path: TEXT): TEXT RAISES {OSError.E};

END HostFiles.
