-- Hands the transaction's trace to a job that it queues. The worker puts this on the queue's table
-- while telemetry is on. The payload is joined as text, since not all JSON is valid jsonb.
CREATE FUNCTION app.trace_job() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF json_typeof(NEW.payload) = 'object' THEN
    NEW.payload := format('{"_trace":%s%s%s',
      to_json(current_setting('app.trace')),
      CASE WHEN NEW.payload::text ~ '^\s*\{\s*\}' THEN '' ELSE ',' END,
      substr(NEW.payload::text, strpos(NEW.payload::text, '{') + 1));
  END IF;
  RETURN NEW;
END $$;
