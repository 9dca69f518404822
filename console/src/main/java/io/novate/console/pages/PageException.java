package io.novate.console.pages;

/** An error that is shown to the user instead of the page, with an HTTP status. */
public final class PageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;
    private final String title;

    public PageException(int status, String title, String detail) {
        super(detail);
        this.status = status;
        this.title = title;
    }

    /** Returns a 404. Another member's data gets the same error as missing data, so its existence is not revealed. */
    public static PageException notFound(String what) {
        return new PageException(404, "Not found", "There is no " + what + " that you can see.");
    }

    public static PageException badUrl(String detail) {
        return new PageException(400, "Invalid address", detail);
    }

    public int status() {
        return status;
    }

    public String title() {
        return title;
    }
}
