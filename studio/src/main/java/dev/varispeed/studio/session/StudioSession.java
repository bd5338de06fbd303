package dev.varispeed.studio.session;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.varispeed.SpeedCurve;
import dev.varispeed.io.AudioInfo;
import dev.varispeed.io.BadFileException;
import dev.varispeed.io.CurveFile;
import dev.varispeed.io.Metadata;
import dev.varispeed.restore.display.LogSpectrogram;
import dev.varispeed.studio.audio.AudioStore;
import dev.varispeed.studio.edit.CurveEditor;
import dev.varispeed.studio.edit.Journal;
import dev.varispeed.studio.edit.Revision;
import dev.varispeed.studio.edit.StepJson;
import dev.varispeed.studio.http.Fields;
import dev.varispeed.studio.http.Reply;
import dev.varispeed.studio.http.Route;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** One recording, the work on it, and the routes by which the page reaches both. */
public final class StudioSession implements Closeable {
    private static final int MAX_TAGS = 50;
    private static final int MAX_TAG_CHARS = 300;
    private static final int MAX_STEM_CHARS = 60;

    private final Path input;
    private final AudioStore audio;
    private final CurveEditor editor;
    private final JobRunner jobs = new JobRunner();
    private final FileRoutes files;

    private StudioSession(Path input, AudioStore audio, CurveEditor editor, OutputFolder folder, @Nullable Path curve) {
        this.input = input;
        this.audio = audio;
        this.editor = editor;
        files = new FileRoutes(input, curve, folder, editor, jobs);
    }

    /** Opens a recording and any earlier work on it. With no folder given, files go beside the recording. */
    public static StudioSession open(Path file, @Nullable Path curveFile, @Nullable Path outputFolder)
            throws IOException {
        SpeedCurve curve = curveFile == null ? null : readCurve(curveFile);
        if (!Files.exists(file)) {
            throw new BadFileException(file, "no such file");
        }
        Path input = file.toAbsolutePath();
        OutputFolder folder = new OutputFolder(
                outputFolder != null
                        ? outputFolder.toAbsolutePath()
                        : Objects.requireNonNullElse(input.getParent(), input),
                input);
        AudioStore audio = AudioStore.open(file, folder.path());
        CurveEditor editor = null;
        try {
            editor = new CurveEditor(Journal.open(folder.path().resolve(journalName(input))));
            if (curveFile != null && curve != null) {
                editor.open(String.valueOf(curveFile.getFileName()), curve, audio.seconds());
            }
            return new StudioSession(input, audio, editor, folder, curveFile);
        } catch (IOException | RuntimeException failure) {
            audio.close();
            if (editor != null) {
                editor.close();
            }
            throw failure;
        }
    }

    public List<Route> routes() {
        ViewRoutes view = new ViewRoutes(audio, editor);
        EditRoutes edits = new EditRoutes(audio, editor);
        WowSearchJob search = new WowSearchJob(audio, editor);
        return List.of(
                Route.get("api/file", request -> Reply.json(describeFile())),
                Route.get("api/state", request -> state()),
                Route.get("api/tile", view::tile),
                Route.get("api/curve", view::curve),
                Route.get("api/audio", view::audio),
                Route.post("api/command", files::command),
                changing("api/edit", edits::edit),
                changing("api/find", request -> jobs.start("find", search.task(request, edits.range(request)))),
                changing("api/cancel", request -> jobs.cancel()),
                changing("api/save", files::saveCurve),
                changing("api/export", files::export));
    }

    @Override
    public void close() throws IOException {
        jobs.cancel();
        try (audio) {
            editor.close();
        }
    }

    @FunctionalInterface
    private interface Change {
        void make(Fields request) throws IOException;
    }

    /** A route that changes something answers with the new state. */
    private Route changing(String path, Change change) {
        return Route.post(path, request -> {
            change.make(request);
            return state();
        });
    }

    private Reply state() {
        JsonObject json = new JsonObject();
        // The job first: once it says "done", the revision read after it has its result.
        json.add("job", jobs.toJson());
        Revision revision = editor.revision();
        json.addProperty("revision", revision.number());
        json.addProperty("canUndo", revision.canUndo());
        json.addProperty("canRedo", revision.canRedo());
        json.addProperty("unsaved", revision.unsaved());
        json.addProperty("readySeconds", audio.readyFrames() / audio.rate());
        JsonArray steps = new JsonArray();
        revision.steps().forEach(step -> steps.add(StepJson.write(step)));
        json.add("steps", steps);
        JsonArray warnings = new JsonArray();
        audio.warnings().forEach(warnings::add);
        json.add("warnings", warnings);
        return Reply.json(json);
    }

    private JsonObject describeFile() {
        AudioInfo info = audio.info();
        JsonObject json = new JsonObject();
        json.addProperty("name", String.valueOf(input.getFileName()));
        json.addProperty("seconds", audio.seconds());
        json.addProperty("rate", info.rate());
        json.addProperty("channels", info.channels());
        json.addProperty("monitorChannels", audio.monitorChannels());
        json.addProperty("format", info.format().toString());
        json.addProperty("resumed", editor.resumed());
        json.addProperty("levelStepDb", LogSpectrogram.STEP_DB);
        JsonArray tags = new JsonArray();
        for (Metadata.Tag tag : info.metadata().tags().stream().limit(MAX_TAGS).toList()) {
            JsonObject entry = new JsonObject();
            entry.addProperty("name", start(tag.name(), MAX_TAG_CHARS));
            entry.addProperty("value", start(tag.value(), MAX_TAG_CHARS));
            tags.add(entry);
        }
        json.add("tags", tags);
        files.describe(json);
        return json;
    }

    private static SpeedCurve readCurve(Path file) throws IOException {
        SpeedCurve curve = CurveFile.read(file);
        try {
            return curve.inverse().inverse();
        } catch (IllegalArgumentException jumpsBack) {
            throw new BadFileException(file, String.valueOf(jumpsBack.getMessage()));
        }
    }

    /** The name holds a checksum of the recording, so that edits are never applied to another transfer of that name. */
    private static String journalName(Path input) throws IOException {
        CRC32 checksum = new CRC32();
        try (FileChannel file = FileChannel.open(input)) {
            ByteBuffer block = ByteBuffer.allocate(4096);
            int samples = 16;
            for (int sample = 0; sample < samples; sample++) {
                file.read(block.clear(), file.size() * sample / samples);
                checksum.update(block.flip());
            }
        }
        return start(String.valueOf(input.getFileName()), MAX_STEM_CHARS) + "."
                + HexFormat.of().toHexDigits((int) checksum.getValue()) + ".studio";
    }

    private static String start(String text, int codePoints) {
        return text.substring(
                0, text.offsetByCodePoints(0, Math.min(codePoints, text.codePointCount(0, text.length()))));
    }
}
