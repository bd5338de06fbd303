package dev.varispeed.cli.console;

import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;

/** Warnings and errors: one line each, on standard error. */
public final class Messages {
    private static String statusLine = "";

    private Messages() {}

    /** Warns about a file. */
    public static void warn(Object file, String problem) {
        note("warning: " + file + ": " + problem);
    }

    /** Says something that is neither a result nor a warning. */
    public static synchronized void note(String text) {
        showStatus("");
        System.err.println("varispeed: " + oneLine(text));
    }

    /** Prints lines of a result while a progress bar may be showing. */
    public static synchronized void print(PrintStream to, String lines) {
        showStatus("");
        to.println(lines);
    }

    /** Replaces the line at the foot of the terminal, which a progress bar uses. */
    static synchronized void showStatus(String line) {
        if (!line.equals(statusLine)) {
            System.err.print("\r" + " ".repeat(statusLine.length()) + "\r" + line);
            System.err.flush();
            statusLine = line;
        }
    }

    /** Makes text from a file or its name safe to print: no line breaks, no terminal escapes. */
    public static String oneLine(String text) {
        char[] line = text.toCharArray();
        for (int i = 0; i < line.length; i++) {
            line[i] = Character.isISOControl(line[i]) ? ' ' : line[i];
        }
        return new String(line).strip();
    }

    /** Prints a failure and returns its exit code. VARISPEED_DEBUG in the environment adds the stack trace. */
    public static int report(Throwable failure) {
        note(describe(failure));
        if (System.getenv("VARISPEED_DEBUG") != null) {
            failure.printStackTrace(System.err);
        }
        return failure instanceof UsageException ? 2 : 1;
    }

    /** A failure in a user's words. */
    public static String describe(Throwable failure) {
        Throwable cause = failure.getCause();
        boolean wrapper = failure instanceof UncheckedIOException
                || failure instanceof ExecutionException
                || failure instanceof CompletionException;
        if (cause != null && (wrapper || cause instanceof OutOfMemoryError)) {
            return describe(cause);
        }
        if (failure instanceof OutOfMemoryError) {
            return "out of memory in a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB; allow more, as with JAVA_OPTS=-Xmx2g";
        }
        if (failure instanceof FileSystemException problem && problem.getReason() == null) {
            return problem.getFile() + ": " + reasonFor(problem);
        }
        if (failure instanceof InvalidPathException name) {
            return name.getInput() + ": this name cannot be used; if it is not ASCII, set a locale such as C.UTF-8";
        }
        boolean expected = !(failure instanceof RuntimeException || failure instanceof Error)
                || failure instanceof UsageException
                || failure instanceof IllegalArgumentException;
        String message = failure.getMessage();
        return expected && message != null ? message : "internal error: " + failure;
    }

    private static String reasonFor(FileSystemException problem) {
        if (problem instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (problem instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (problem instanceof FileAlreadyExistsException) {
            return "already exists";
        }
        return problem instanceof NotDirectoryException ? "not a folder" : "cannot be used";
    }
}
