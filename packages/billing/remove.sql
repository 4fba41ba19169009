DROP FUNCTION app.sync_billing_of_row, app.queue_billing_sync, app.queue_customer_deletion CASCADE;
DROP FUNCTION app.post_credit_entry, app.add_to_balance CASCADE;

DO $$ BEGIN
  -- The worker makes its schema after the migrations.
  IF to_regclass('graphile_worker.jobs') IS NULL THEN RETURN; END IF;
  PERFORM graphile_worker.complete_jobs(ARRAY(
    SELECT id FROM graphile_worker.jobs WHERE task_identifier IN ('sync_billing', 'reconcile_billing', 'delete_customer', 'record_revenue')
  ));
END $$;
