class MissingBrace {
    void first() {
        if (true) {
    }
}
