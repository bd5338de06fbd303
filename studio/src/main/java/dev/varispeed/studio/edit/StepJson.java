package dev.varispeed.studio.edit;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.util.List;

/** A step as the journal and the page see it: its components, and its record's name as {@code kind}. */
public final class StepJson {
    private static final Gson GSON = new Gson();
    private static final List<Class<? extends Step>> KINDS = List.of(
            Step.Opened.class,
            Step.Found.class,
            Step.Traced.class,
            Step.Drawn.class,
            Step.Moved.class,
            Step.Smoothed.class,
            Step.Scaled.class,
            Step.Flattened.class);

    private StepJson() {}

    public static JsonObject write(Step step) {
        JsonObject json = GSON.toJsonTree(step).getAsJsonObject();
        json.addProperty("kind", step.getClass().getSimpleName());
        json.addProperty("from", step.from());
        json.addProperty("to", step.to());
        return json;
    }

    static Step read(JsonObject json) {
        String name = json.get("kind").getAsString();
        for (Class<? extends Step> kind : KINDS) {
            if (kind.getSimpleName().equals(name)) {
                return GSON.fromJson(json, kind);
            }
        }
        throw new JsonParseException("no step is called " + name);
    }
}
