import java.util;
import java.util.Map.entry;
import static java.util.*;
import tools;
import static tools.One.missing;
import static tools.One.instanceField;
import static tools.One.instanceMethod;
import static tools.One.secret;
import static tools.One.Inner;
import static tools.Two.inherited;
import static tools.One.*;
import static tools.Other.*;

class Main {
    int field = shared;
    int call = twin();
    int fine = inherited;
}
