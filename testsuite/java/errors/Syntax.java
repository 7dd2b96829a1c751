// Parsing resumes at the next statement, and the other methods are still checked.
class Syntax {
    void first() {
        int x = 1
        x++;
        x = (x + ;
        if x > 1 { x--; } else { x++; }
        for (int i = 0; i < ; i++) { x++; }
        else x = 2;
        x = new int;
        char c = 'ab';
        String s = "\q";
        x = 09 # 2;
        try { x++; }
    }

    int second() { return true; }
}
