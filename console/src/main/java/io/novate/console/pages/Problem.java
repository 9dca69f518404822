package io.novate.console.pages;

/** Why a page cannot be shown, in words for whoever asked for it. */
public final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;
    private final String title;

    public Problem(int status, String title, String detail) {
        super(detail);
        this.status = status;
        this.title = title;
    }

    /** What is another's looks the same as what does not exist. */
    public static Problem notFound(String what) {
        return new Problem(404, "Not found", "There is no " + what + " that you can see.");
    }

    public static Problem badAddress(String detail) {
        return new Problem(400, "That address is not right", detail);
    }

    public int status() {
        return status;
    }

    public String title() {
        return title;
    }
}
