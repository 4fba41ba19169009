-- What the migrations add up to, for reading. Nothing runs this file.
-- To change it, write a migration and run `npm run db:rules`.

CREATE FUNCTION app.add_to_balance(organization_id text, amount integer) RETURNS void LANGUAGE sql
BEGIN ATOMIC
  UPDATE "CreditAccount" SET balance = balance + amount, "lifetimeUsed" = "lifetimeUsed" + greatest(-amount, 0)
  WHERE "organizationId" = organization_id;
END;

CREATE FUNCTION app.adjust_group_count(group_id text, change bigint) RETURNS void LANGUAGE sql
BEGIN ATOMIC
  UPDATE "Group" SET "memberCount" = "memberCount" + change WHERE id = group_id;
END;

CREATE FUNCTION app.adjust_member_counts(organization_id text, active bigint, suspended bigint)
RETURNS void LANGUAGE sql
BEGIN ATOMIC
  WITH counted AS (
    UPDATE "Organization"
    SET "activeMemberCount" = "activeMemberCount" + active,
        "suspendedMemberCount" = "suspendedMemberCount" + suspended
    WHERE id = organization_id RETURNING id, "activeMemberCount"
  )
  INSERT INTO "MembershipDay" ("organizationId", day, "activeMembers")
  SELECT id, app.now()::date, "activeMemberCount" FROM counted
  ON CONFLICT ("organizationId", day) DO UPDATE SET "activeMembers" = excluded."activeMembers";
END;

CREATE FUNCTION app.can(permission text) RETURNS boolean LANGUAGE sql STABLE
RETURN permission = ANY (app.permissions()) AND NOT coalesce(app.rules() -> 'withheld' ? permission, false);

CREATE FUNCTION app.claim_slug(organization_id text, wanted text) RETURNS boolean LANGUAGE sql
BEGIN ATOMIC
  INSERT INTO "OrganizationSlug" (slug, "organizationId") VALUES (wanted, organization_id)
  ON CONFLICT DO NOTHING;
  SELECT "organizationId" = organization_id FROM "OrganizationSlug" WHERE slug = wanted;
END;

CREATE FUNCTION app.controls(resource text, owner_id text) RETURNS boolean LANGUAGE sql STABLE
RETURN app.can(resource || ':write') AND coalesce(
  owner_id = app.user_id() OR app.can(resource || ':manage') OR app.key_controls(owner_id),
  false
);

-- Whoever changes who is in a group changes who sees its projects, also those hidden from them.
CREATE FUNCTION app.controls_projects_of(group_id text) RETURNS boolean LANGUAGE sql STABLE SECURITY DEFINER
BEGIN ATOMIC
  SELECT NOT EXISTS (
    SELECT FROM "ProjectGroupShare" s JOIN "Project" p ON p.id = s."projectId"
    WHERE s."organizationId" = app.organization_id() AND s."groupId" = group_id
      AND NOT app.controls('project', p."ownerId")
  );
END;

CREATE FUNCTION app.count_changed_members() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  PERFORM app.adjust_member_counts("organizationId", active, suspended) FROM (
    SELECT "organizationId", sum(sign * (status = 'active')::integer) AS active,
           sum(sign * (status = 'suspended')::integer) AS suspended
    FROM (
      SELECT "organizationId", status, -1 AS sign FROM old_rows
      UNION ALL SELECT "organizationId", status, 1 FROM new_rows
    ) AS changes GROUP BY "organizationId"
  ) AS net WHERE active <> 0 OR suspended <> 0;
  RETURN NULL;
END $$;

CREATE FUNCTION app.count_group_members() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  PERFORM app.adjust_group_count("groupId", count(*) * TG_ARGV[0]::integer) FROM changed_rows GROUP BY "groupId";
  RETURN NULL;
END $$;

CREATE FUNCTION app.count_members() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  IF TG_OP <> 'INSERT' THEN
    PERFORM app.adjust_member_counts("organizationId",
      -count(*) FILTER (WHERE status = 'active'), -count(*) FILTER (WHERE status = 'suspended'))
    FROM old_rows GROUP BY "organizationId";
  END IF;
  IF TG_OP <> 'DELETE' THEN
    PERFORM app.adjust_member_counts("organizationId",
      count(*) FILTER (WHERE status = 'active'), count(*) FILTER (WHERE status = 'suspended'))
    FROM new_rows GROUP BY "organizationId";
  END IF;
  RETURN NULL;
END $$;

CREATE FUNCTION app.create_webhook_deliveries(organization_id text, event_type text, event_ids text[])
RETURNS void LANGUAGE sql
BEGIN ATOMIC
  INSERT INTO "WebhookDelivery" (id, "organizationId", "endpointId", "eventId", "eventType", "createdAt")
  SELECT 'msg_' || replace(gen_random_uuid()::text, '-', ''), organization_id, e.id, event_id, event_type, app.now()
  FROM "WebhookEndpoint" e, unnest(event_ids) AS event_id
  WHERE e."organizationId" = organization_id AND e.enabled AND event_type = ANY (e.events);
END;

CREATE FUNCTION app.custom_permissions(member_user_id text) RETURNS text[]
LANGUAGE sql STABLE SECURITY DEFINER
BEGIN ATOMIC
  SELECT ARRAY(
    SELECT unnest(r.permissions) FROM "CustomRole" r WHERE r.id = ANY (ARRAY(
      SELECT "customRoleId" FROM "MemberCustomRole"
      WHERE "organizationId" = app.organization_id() AND "userId" = member_user_id
      UNION ALL
      SELECT given."customRoleId" FROM "GroupMember" joined JOIN "GroupRole" given USING ("organizationId", "groupId")
      WHERE joined."organizationId" = app.organization_id() AND joined."userId" = member_user_id
    ))
    UNION
    SELECT unnest(permissions) FROM app.live_key_permissions(app.organization_id(), member_user_id) AS permissions
  );
END;

-- The decoding procedure of RFC 3492: 'mller-kva' is 'müller'. Null for what is not punycode.
CREATE FUNCTION app.decode_punycode(encoded text) RETURNS text LANGUAGE plpgsql IMMUTABLE STRICT AS $$
DECLARE
  decoded text := coalesce(substring(encoded FROM '^(.*)-'), '');
  code_point integer := 128;
  bias integer := 72;
  damping integer := 700;
  place integer := 0;
  delta integer := 0;
  weight integer := 1;
  k integer := 36;
  digit integer;
  threshold integer;
  letter text;
BEGIN
  FOREACH letter IN ARRAY string_to_array(substring(encoded FROM '[^-]*$'), NULL) LOOP
    digit := strpos('abcdefghijklmnopqrstuvwxyz0123456789', letter) - 1;
    IF digit < 0 THEN RETURN NULL; END IF;
    delta := delta + digit * weight;
    threshold := least(greatest(k - bias, 1), 26);
    IF digit >= threshold THEN
      weight := weight * (36 - threshold);
      k := k + 36;
      CONTINUE;
    END IF;

    code_point := code_point + (place + delta) / (length(decoded) + 1);
    place := (place + delta) % (length(decoded) + 1) + 1;
    decoded := overlay(decoded PLACING chr(code_point) FROM place FOR 0);

    delta := delta / damping;
    delta := delta + delta / length(decoded);
    bias := 0;
    WHILE delta > 455 LOOP
      delta := delta / 35;
      bias := bias + 36;
    END LOOP;
    bias := bias + 36 * delta / (delta + 38);
    damping := 2;
    delta := 0;
    weight := 1;
    k := 36;
  END LOOP;
  RETURN CASE WHEN k = 36 THEN decoded END;
EXCEPTION WHEN data_exception OR program_limit_exceeded THEN
  RETURN NULL;
END $$;

CREATE FUNCTION app.directory_id() RETURNS text LANGUAGE sql STABLE PARALLEL SAFE
RETURN nullif(current_setting('app.directory_id', true), '');

CREATE FUNCTION app.enqueue(
  task text, payloads json, run_at timestamptz, max_attempts integer, priority integer
) RETURNS void LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
  waiter text := task || ':' || app.organization_id();
  first integer;
  second integer;
BEGIN
  IF waiter IS NOT NULL THEN
    SELECT * INTO first, second FROM app.next_turns(task, waiter, priority, json_array_length(payloads));
  END IF;
  PERFORM graphile_worker.add_jobs(ARRAY(
    SELECT (
      task, payload, NULL, run_at, max_attempts, NULL,
      CASE WHEN waiter IS NULL THEN priority WHEN place = 1 THEN first ELSE least(second + place - 2, 32767) END,
      CASE WHEN waiter IS NOT NULL THEN ARRAY[waiter] END
    )::graphile_worker.job_spec
    FROM json_array_elements(payloads) WITH ORDINALITY AS listed (payload, place)
  ));
END $$;

COMMENT ON ROUTINE app.enqueue(
  text,json,timestamp with time zone,integer,integer
) IS 'checked elsewhere: it reads nothing';

-- Starts a tenant transaction in one round trip. For anyone but an active member or a live key it
-- returns no row and sets no organization, so every policy then matches nothing.
CREATE FUNCTION app.enter_tenant(
  organization_id text, user_id text, rules text, with_lock boolean, or_deleted boolean
) RETURNS TABLE (
  role text, "organizationStatus" text, "requiresTwoFactor" boolean, "requiresSso" boolean,
  "membersMayInvite" boolean, "customPermissions" text[]
) LANGUAGE plpgsql AS $$
DECLARE
  was_away boolean;
BEGIN
  -- Outsiders must not be able to hold the lock, and the role that counts is the one read under it.
  IF with_lock THEN
    IF EXISTS (SELECT FROM app.find_membership(organization_id, user_id, or_deleted)) THEN
      PERFORM app.lock_organization(organization_id);
    ELSE
      organization_id := NULL;
    END IF;
  END IF;

  SELECT m.* INTO role, "organizationStatus", "requiresTwoFactor", "requiresSso", "membersMayInvite", was_away
  FROM app.find_membership(organization_id, user_id, or_deleted) m;

  IF FOUND THEN
    PERFORM set_config('app.organization_id', organization_id, true),
            set_config('app.user_id', user_id, true),
            set_config('app.rules', rules, true);
    -- A live stream hands over no rules, and an impersonator's withhold something. Neither is the member at work.
    IF was_away AND rules <> '' THEN
      IF NOT app.rules() ? 'withheld' THEN PERFORM app.note_activity(organization_id, user_id); END IF;
    END IF;
    "customPermissions" := app.custom_permissions(user_id);
    RETURN NEXT;
  END IF;
  PERFORM set_config('role', 'app_tenant', true);
END $$;

-- Takes an address out of the logs that can hold it. Call it before its invitations lose it.
CREATE FUNCTION app.erase_from_audit(user_id text, address text) RETURNS void LANGUAGE sql
BEGIN ATOMIC
  UPDATE "AuditEvent" SET "actorEmail" = NULL WHERE "actorId" = user_id AND "actorEmail" IS NOT NULL;
  UPDATE "AuditEvent" SET
    "actorName" = CASE WHEN lower("actorName") = address THEN '[erased]' ELSE "actorName" END,
    "targetName" = CASE WHEN lower("targetName") = address THEN '[erased]' ELSE "targetName" END,
    before = replace(before::text, to_jsonb(address)::text, '"[erased]"')::jsonb,
    after = replace(after::text, to_jsonb(address)::text, '"[erased]"')::jsonb
  WHERE "organizationId" IN (
    SELECT "organizationId" FROM "AuditEvent" WHERE user_id IN ("actorId", "targetId")
    UNION SELECT "organizationId" FROM "Invitation" WHERE email = address
    UNION SELECT "organizationId" FROM "AuditEvent" WHERE coalesce(after ->> 'billingEmail', after ->> 'email') = address
  ) AND strpos(lower(concat("actorName", "targetName", before, after)), address) > 0;
  UPDATE "PlatformEvent" SET
    "actorName" = CASE WHEN lower("actorName") = address THEN '[erased]' ELSE "actorName" END,
    "targetName" = CASE WHEN lower("targetName") = address THEN '[erased]' ELSE "targetName" END,
    detail = CASE WHEN lower(detail) = address THEN '[erased]' ELSE detail END
  WHERE address IN (lower("actorName"), lower("targetName"), lower(detail));
END;

CREATE FUNCTION app.fan_out_events() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  PERFORM app.create_webhook_deliveries("organizationId", action, array_agg(id))
  FROM new_rows GROUP BY "organizationId", action;
  RETURN NULL;
END $$;

CREATE FUNCTION app.find_membership(organization_id text, user_id text, or_deleted boolean) RETURNS TABLE (
  role text, organization_status text, requires_two_factor boolean, requires_sso boolean,
  members_may_invite boolean, was_away boolean
) LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT caller.role, o.status::text, o."requiresTwoFactor", o."requiresSso", o."membersMayInvite", caller.was_away
  FROM "Organization" o, (
    SELECT m.role, m."lastActiveAt" < app.now() - interval '5 minutes' AS was_away FROM "Member" m
    WHERE m."organizationId" = organization_id AND m."userId" = user_id AND m.status = 'active'
      AND NOT (SELECT banned FROM "User" WHERE id = user_id)
    UNION ALL
    SELECT 'apiKey', false FROM app.live_key_permissions(organization_id, user_id)
  ) caller
  WHERE o.id = organization_id AND (o."deletedAt" IS NULL OR (or_deleted AND caller.role = 'owner'));
END;

-- Nearly every request asks this. In a function it is planned once for each connection, and unlike a
-- prepared statement that also works behind a transaction pooler.
CREATE FUNCTION app.find_session(session_token text) RETURNS TABLE (
  id text, "userId" text, "activeOrganizationId" text, "ssoOrganizationId" text, "ssoOnly" boolean,
  "impersonatedBy" text, "user" json, "createdAt" timestamptz, "expiresAt" timestamptz
) LANGUAGE plpgsql STABLE ROWS 1 AS $$
BEGIN
  RETURN QUERY
  SELECT s.id, s."userId", s."activeOrganizationId", s."ssoOrganizationId", s."ssoOnly", s."impersonatedBy",
         to_json(u), s."createdAt" AT TIME ZONE 'UTC', s."expiresAt" AT TIME ZONE 'UTC'
  FROM "Session" s JOIN "User" u ON u.id = s."userId" WHERE s.token = session_token;
END $$;

-- The spelling under which text is searched. Mirrors `fold` in packages/ui/src/fold.ts.
CREATE FUNCTION app.fold(typed text) RETURNS text
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
  folded text COLLATE "C" := typed;
BEGIN
  -- Each step is slower than the one before, and is taken only by text that is not yet ASCII.
  IF octet_length(folded) > length(folded) THEN
    -- Accents, Hebrew and Arabic vowel points, and what is invisible. Marks that make another
    -- letter, as in Devanagari and kana, stay.
    folded := regexp_replace(
      normalize(replace(folded, '´', ''''), NFKD),
      '[\u00ad\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u0640\u064b-\u065f\u0670'
      '\u1ab0-\u1aff\u1dc0-\u1dff\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufe00-\ufe0f\ufeff]',
      '', 'g');
  END IF;

  IF octet_length(folded) > length(folded) THEN
    -- Capitals beyond everyday Latin, Greek and Cyrillic, as of Unicode 17.
    IF folded ~ '[\u0180-\u0390\u03cf-\u03ff\u0460-\u0556\u10a0-\u13ff\u1c80-\u1eff\u2132-\u2cff\ua640-\ua7ff\U00010400-\U0001e921]' THEN
      folded := translate(folded,
        'ƁƂƄƆƇƉƊƋƎƏƐƑƓƔƖƗƘƜƝƟƢƤƦƧƩƬƮƱƲƳƵƷƸƼǤǶǷȜȠȢȤȺȻȽȾɁɃɄɅɆɈɊɌɎͰͲͶͿϏϘϚϜϞϠ'
        'ϢϤϦϨϪϬϮϷϺϽϾϿѠѢѤѦѨѪѬѮѰѲѴѸѺѼѾҀҊҌҎҐҒҔҖҘҚҜҞҠҢҤҦҨҪҬҮҰҲҴҶҸҺҼҾӀӃӅӇӉӋӍӔӘ'
        'ӠӨӶӺӼӾԀԂԄԆԈԊԌԎԐԒԔԖԘԚԜԞԠԢԤԦԨԪԬԮԱԲԳԴԵԶԷԸԹԺԻԼԽԾԿՀՁՂՃՄՅՆՇՈՉՊՋՌՍՎՏՐՑՒ'
        'ՓՔՕՖႠႡႢႣႤႥႦႧႨႩႪႫႬႭႮႯႰႱႲႳႴႵႶႷႸႹႺႻႼႽႾႿჀჁჂჃჄჅჇჍᎠᎡᎢᎣᎤᎥᎦᎧᎨᎩᎪᎫᎬᎭᎮᎯᎰᎱᎲᎳ'
        'ᎴᎵᎶᎷᎸᎹᎺᎻᎼᎽᎾᎿᏀᏁᏂᏃᏄᏅᏆᏇᏈᏉᏊᏋᏌᏍᏎᏏᏐᏑᏒᏓᏔᏕᏖᏗᏘᏙᏚᏛᏜᏝᏞᏟᏠᏡᏢᏣᏤᏥᏦᏧᏨᏩᏪᏫᏬᏭᏮᏯᏰᏱᏲᏳ'
        'ᏴᏵᲉᲐᲑᲒᲓᲔᲕᲖᲗᲘᲙᲚᲛᲜᲝᲞᲟᲠᲡᲢᲣᲤᲥᲦᲧᲨᲩᲪᲫᲬᲭᲮᲯᲰᲱᲲᲳᲴᲵᲶᲷᲸᲹᲺᲽᲾᲿẞỺỼỾℲↃⰀⰁⰂⰃⰄⰅⰆⰇⰈ'
        'ⰉⰊⰋⰌⰍⰎⰏⰐⰑⰒⰓⰔⰕⰖⰗⰘⰙⰚⰛⰜⰝⰞⰟⰠⰡⰢⰣⰤⰥⰦⰧⰨⰩⰪⰫⰬⰭⰮⰯⱠⱢⱣⱤⱧⱩⱫⱭⱮⱯⱰⱲⱵⱾⱿⲀⲂⲄⲆⲈⲊⲌⲎⲐⲒ'
        'ⲔⲖⲘⲚⲜⲞⲠⲢⲤⲦⲨⲪⲬⲮⲰⲲⲴⲶⲸⲺⲼⲾⳀⳂⳄⳆⳈⳊⳌⳎⳐⳒⳔⳖⳘⳚⳜⳞⳠⳢⳫⳭⳲꙀꙂꙄꙆꙈꙊꙌꙎꙐꙒꙔꙖꙘꙚꙜꙞꙠꙢꙤꙦꙨ'
        'ꙪꙬꚀꚂꚄꚆꚈꚊꚌꚎꚐꚒꚔꚖꚘꚚꜢꜤꜦꜨꜪꜬꜮꜲꜴꜶꜸꜺꜼꜾꝀꝂꝄꝆꝈꝊꝌꝎꝐꝒꝔꝖꝘꝚꝜꝞꝠꝢꝤꝦꝨꝪꝬꝮꝹꝻꝽꝾꞀꞂꞄꞆꞋꞍ'
        'ꞐꞒꞖꞘꞚꞜꞞꞠꞢꞤꞦꞨꞪꞫꞬꞭꞮꞰꞱꞲꞳꞴꞶꞸꞺꞼꞾꟀꟂꟄꟅꟆꟇꟉꟋꟌ꟎Ꟑ꟒꟔ꟖꟘꟚꟜꟵ𐐀𐐁𐐂𐐃𐐄𐐅𐐆𐐇𐐈𐐉𐐊𐐋𐐌𐐍𐐎𐐏𐐐𐐑𐐒'
        '𐐓𐐔𐐕𐐖𐐗𐐘𐐙𐐚𐐛𐐜𐐝𐐞𐐟𐐠𐐡𐐢𐐣𐐤𐐥𐐦𐐧𐒰𐒱𐒲𐒳𐒴𐒵𐒶𐒷𐒸𐒹𐒺𐒻𐒼𐒽𐒾𐒿𐓀𐓁𐓂𐓃𐓄𐓅𐓆𐓇𐓈𐓉𐓊𐓋𐓌𐓍𐓎𐓏𐓐𐓑𐓒𐓓𐕰𐕱𐕲𐕳𐕴𐕵𐕶'
        '𐕷𐕸𐕹𐕺𐕼𐕽𐕾𐕿𐖀𐖁𐖂𐖃𐖄𐖅𐖆𐖇𐖈𐖉𐖊𐖌𐖍𐖎𐖏𐖐𐖑𐖒𐖔𐖕𐲀𐲁𐲂𐲃𐲄𐲅𐲆𐲇𐲈𐲉𐲊𐲋𐲌𐲍𐲎𐲏𐲐𐲑𐲒𐲓𐲔𐲕𐲖𐲗𐲘𐲙𐲚𐲛𐲜𐲝𐲞𐲟𐲠𐲡𐲢𐲣'
        '𐲤𐲥𐲦𐲧𐲨𐲩𐲪𐲫𐲬𐲭𐲮𐲯𐲰𐲱𐲲𐵐𐵑𐵒𐵓𐵔𐵕𐵖𐵗𐵘𐵙𐵚𐵛𐵜𐵝𐵞𐵟𐵠𐵡𐵢𐵣𐵤𐵥𑢠𑢡𑢢𑢣𑢤𑢥𑢦𑢧𑢨𑢩𑢪𑢫𑢬𑢭𑢮𑢯𑢰𑢱𑢲𑢳𑢴𑢵𑢶𑢷𑢸𑢹𑢺'
        '𑢻𑢼𑢽𑢾𑢿𖹀𖹁𖹂𖹃𖹄𖹅𖹆𖹇𖹈𖹉𖹊𖹋𖹌𖹍𖹎𖹏𖹐𖹑𖹒𖹓𖹔𖹕𖹖𖹗𖹘𖹙𖹚𖹛𖹜𖹝𖹞𖹟𖺠𖺡𖺢𖺣𖺤𖺥𖺦𖺧𖺨𖺩𖺪𖺫𖺬𖺭𖺮𖺯𖺰𖺱𖺲𖺳𖺴𖺵𖺶𖺷𖺸𞤀𞤁'
        '𞤂𞤃𞤄𞤅𞤆𞤇𞤈𞤉𞤊𞤋𞤌𞤍𞤎𞤏𞤐𞤑𞤒𞤓𞤔𞤕𞤖𞤗𞤘𞤙𞤚𞤛𞤜𞤝𞤞𞤟𞤠𞤡',

        'ɓƃƅɔƈɖɗƌǝəɛƒɠɣɩɨƙɯɲɵƣƥʀƨʃƭʈʊʋƴƶʒƹƽǥƕƿȝƞȣȥⱥȼƚⱦɂƀʉʌɇɉɋɍɏͱͳͷϳϗϙϛϝϟϡ'
        'ϣϥϧϩϫϭϯϸϻͻͼͽѡѣѥѧѩѫѭѯѱѳѵѹѻѽѿҁҋҍҏґғҕҗҙқҝҟҡңҥҧҩҫҭүұҳҵҷҹһҽҿӏӄӆӈӊӌӎӕә'
        'ӡөӷӻӽӿԁԃԅԇԉԋԍԏԑԓԕԗԙԛԝԟԡԣԥԧԩԫԭԯաբգդեզէըթժիլխծկհձղճմյնշոչպջռսվտրցւ'
        'փքօֆⴀⴁⴂⴃⴄⴅⴆⴇⴈⴉⴊⴋⴌⴍⴎⴏⴐⴑⴒⴓⴔⴕⴖⴗⴘⴙⴚⴛⴜⴝⴞⴟⴠⴡⴢⴣⴤⴥⴧⴭꭰꭱꭲꭳꭴꭵꭶꭷꭸꭹꭺꭻꭼꭽꭾꭿꮀꮁꮂꮃ'
        'ꮄꮅꮆꮇꮈꮉꮊꮋꮌꮍꮎꮏꮐꮑꮒꮓꮔꮕꮖꮗꮘꮙꮚꮛꮜꮝꮞꮟꮠꮡꮢꮣꮤꮥꮦꮧꮨꮩꮪꮫꮬꮭꮮꮯꮰꮱꮲꮳꮴꮵꮶꮷꮸꮹꮺꮻꮼꮽꮾꮿᏸᏹᏺᏻ'
        'ᏼᏽᲊაბგდევზთიკლმნოპჟრსტუფქღყშჩცძწჭხჯჰჱჲჳჴჵჶჷჸჹჺჽჾჿßỻỽỿⅎↄⰰⰱⰲⰳⰴⰵⰶⰷⰸ'
        'ⰹⰺⰻⰼⰽⰾⰿⱀⱁⱂⱃⱄⱅⱆⱇⱈⱉⱊⱋⱌⱍⱎⱏⱐⱑⱒⱓⱔⱕⱖⱗⱘⱙⱚⱛⱜⱝⱞⱟⱡɫᵽɽⱨⱪⱬɑɱɐɒⱳⱶȿɀⲁⲃⲅⲇⲉⲋⲍⲏⲑⲓ'
        'ⲕⲗⲙⲛⲝⲟⲡⲣⲥⲧⲩⲫⲭⲯⲱⲳⲵⲷⲹⲻⲽⲿⳁⳃⳅⳇⳉⳋⳍⳏⳑⳓⳕⳗⳙⳛⳝⳟⳡⳣⳬⳮⳳꙁꙃꙅꙇꙉꙋꙍꙏꙑꙓꙕꙗꙙꙛꙝꙟꙡꙣꙥꙧꙩ'
        'ꙫꙭꚁꚃꚅꚇꚉꚋꚍꚏꚑꚓꚕꚗꚙꚛꜣꜥꜧꜩꜫꜭꜯꜳꜵꜷꜹꜻꜽꜿꝁꝃꝅꝇꝉꝋꝍꝏꝑꝓꝕꝗꝙꝛꝝꝟꝡꝣꝥꝧꝩꝫꝭꝯꝺꝼᵹꝿꞁꞃꞅꞇꞌɥ'
        'ꞑꞓꞗꞙꞛꞝꞟꞡꞣꞥꞧꞩɦɜɡɬɪʞʇʝꭓꞵꞷꞹꞻꞽꞿꟁꟃꞔʂᶎꟈꟊɤꟍ꟏ꟑꟓꟕꟗꟙꟛƛꟶ𐐨𐐩𐐪𐐫𐐬𐐭𐐮𐐯𐐰𐐱𐐲𐐳𐐴𐐵𐐶𐐷𐐸𐐹𐐺'
        '𐐻𐐼𐐽𐐾𐐿𐑀𐑁𐑂𐑃𐑄𐑅𐑆𐑇𐑈𐑉𐑊𐑋𐑌𐑍𐑎𐑏𐓘𐓙𐓚𐓛𐓜𐓝𐓞𐓟𐓠𐓡𐓢𐓣𐓤𐓥𐓦𐓧𐓨𐓩𐓪𐓫𐓬𐓭𐓮𐓯𐓰𐓱𐓲𐓳𐓴𐓵𐓶𐓷𐓸𐓹𐓺𐓻𐖗𐖘𐖙𐖚𐖛𐖜𐖝'
        '𐖞𐖟𐖠𐖡𐖣𐖤𐖥𐖦𐖧𐖨𐖩𐖪𐖫𐖬𐖭𐖮𐖯𐖰𐖱𐖳𐖴𐖵𐖶𐖷𐖸𐖹𐖻𐖼𐳀𐳁𐳂𐳃𐳄𐳅𐳆𐳇𐳈𐳉𐳊𐳋𐳌𐳍𐳎𐳏𐳐𐳑𐳒𐳓𐳔𐳕𐳖𐳗𐳘𐳙𐳚𐳛𐳜𐳝𐳞𐳟𐳠𐳡𐳢𐳣'
        '𐳤𐳥𐳦𐳧𐳨𐳩𐳪𐳫𐳬𐳭𐳮𐳯𐳰𐳱𐳲𐵰𐵱𐵲𐵳𐵴𐵵𐵶𐵷𐵸𐵹𐵺𐵻𐵼𐵽𐵾𐵿𐶀𐶁𐶂𐶃𐶄𐶅𑣀𑣁𑣂𑣃𑣄𑣅𑣆𑣇𑣈𑣉𑣊𑣋𑣌𑣍𑣎𑣏𑣐𑣑𑣒𑣓𑣔𑣕𑣖𑣗𑣘𑣙𑣚'
        '𑣛𑣜𑣝𑣞𑣟𖹠𖹡𖹢𖹣𖹤𖹥𖹦𖹧𖹨𖹩𖹪𖹫𖹬𖹭𖹮𖹯𖹰𖹱𖹲𖹳𖹴𖹵𖹶𖹷𖹸𖹹𖹺𖹻𖹼𖹽𖹾𖹿𖺻𖺼𖺽𖺾𖺿𖻀𖻁𖻂𖻃𖻄𖻅𖻆𖻇𖻈𖻉𖻊𖻋𖻌𖻍𖻎𖻏𖻐𖻑𖻒𖻓𞤢𞤣'
        '𞤤𞤥𞤦𞤧𞤨𞤩𞤪𞤫𞤬𞤭𞤮𞤯𞤰𞤱𞤲𞤳𞤴𞤵𞤶𞤷𞤸𞤹𞤺𞤻𞤼𞤽𞤾𞤿𞥀𞥁𞥂𞥃');
    END IF;
    folded := translate(folded,
      'ÆÐØÞĐĦŁŊŒŦΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩЂЄЅІЈЉЊЋЏАБВГДЕЖЗИКЛМНОПРСТУФХ'
      'ЦЧШЩЪЫЬЭЮЯ',

      'æðøþđħłŋœŧαβγδεζηθικλμνξοπρστυφχψωђєѕіјљњћџабвгдежзиклмнопрстуфх'
      'цчшщъыьэюя');
    -- Letters whose stroke is no accent to Unicode, and what keyboards make of ' " and -.
    folded := translate(folded, 'øłđðıħŧŋς‘’ʻʼ′“”„‐‒–—−', 'olddihtnσ''''''''''"""-----');
    folded := replace(replace(replace(replace(folded, 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th');
    folded := normalize(folded, NFC);
  END IF;

  RETURN btrim(regexp_replace(lower(replace(folded, '`', '''')), '[ \t\n\r]+', ' ', 'g'));
END $$;

-- Folded text has no line break, so no match runs across one. An address is stored with its domain
-- in punycode, and is found by both spellings.
CREATE FUNCTION app.fold_address(email text) RETURNS text LANGUAGE sql IMMUTABLE
RETURN app.fold(email) || CASE
  WHEN email LIKE '%@%xn--%' THEN E'\n' || app.fold(app.readable_address(email)) ELSE ''
END;

CREATE FUNCTION app.fold_organization() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW."searchText" := app.fold(NEW.name) || E'\n' || NEW.slug;
  RETURN NEW;
END $$;

CREATE FUNCTION app.fold_person(name text, email text) RETURNS text LANGUAGE sql IMMUTABLE
RETURN app.fold(name) || E'\n' || app.fold_address(email);

CREATE FUNCTION app.fold_user() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW."searchText" := app.fold_person(NEW.name, NEW.email);
  RETURN NEW;
END $$;

CREATE FUNCTION app.follow_file() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
  old_id text := to_jsonb(OLD) ->> TG_ARGV[0];
  new_id text := to_jsonb(NEW) ->> TG_ARGV[0];
BEGIN
  IF old_id IS NOT DISTINCT FROM new_id THEN RETURN NULL; END IF;
  IF NOT app.replace_file(old_id, new_id) THEN
    RAISE foreign_key_violation USING MESSAGE = 'a file belongs to one row, and this one is taken';
  END IF;
  RETURN NULL;
END $$;

CREATE FUNCTION app.forget_reader(organization_id text, user_id text) RETURNS void LANGUAGE sql
BEGIN ATOMIC
  UPDATE "AuditEvent" SET "readerIds" = array_remove("readerIds", user_id)
  WHERE "organizationId" = organization_id AND "readerPermission" IS NOT NULL AND user_id = ANY ("readerIds");
END;

-- Mirrors `givesBeyondDelegate` in packages/config/src/roles.ts.
CREATE FUNCTION app.gives_beyond_delegate(permissions text[]) RETURNS boolean LANGUAGE sql STABLE
RETURN coalesce(((app.rules() -> 'withheld') || (app.rules() -> 'peoplePermissions')) ?| permissions, false);

CREATE FUNCTION app.grantable_roles() RETURNS SETOF text LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT role FROM jsonb_object_keys(app.rules() -> 'roles') AS role WHERE app.outranks(role);
END;

CREATE FUNCTION app.group_permissions(group_id text) RETURNS text[] LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT ARRAY(
    SELECT unnest(r.permissions) FROM "GroupRole" given JOIN "CustomRole" r ON r.id = given."customRoleId"
    WHERE given."groupId" = group_id
  );
END;

CREATE FUNCTION app.groups_of(organization_id text, user_id text) RETURNS text[] LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT ARRAY(SELECT "groupId" FROM "GroupMember" WHERE "organizationId" = organization_id AND "userId" = user_id);
END;

-- For a column that refers to a file.
CREATE PROCEDURE app.hold_files(holder regclass, file_column text) LANGUAGE plpgsql AS $$
DECLARE
  label text := 'file_' || left(md5(holder::text || file_column), 12);
BEGIN
  EXECUTE format(
    'CREATE OR REPLACE TRIGGER %I AFTER INSERT OR DELETE OR UPDATE OF %I ON %s FOR EACH ROW EXECUTE FUNCTION app.follow_file(%L)',
    label, file_column, holder, file_column
  );
  EXECUTE format('DROP POLICY IF EXISTS %I ON "StoredFile"', label);
  EXECUTE format(
    'CREATE POLICY %I ON "StoredFile" FOR SELECT TO app_tenant USING (EXISTS (SELECT FROM %s holder WHERE holder.%I = "StoredFile".id))',
    label, holder, file_column
  );
END $$;

-- One of a feature that was removed gives nothing.
CREATE FUNCTION app.holds_all(permissions text[]) RETURNS boolean LANGUAGE sql STABLE
RETURN ARRAY(SELECT unnest(permissions) INTERSECT SELECT unnest(app.role_permissions('owner'))) <@ app.permissions();

CREATE FUNCTION app.index_members(organization_id text, user_ids text[]) RETURNS void LANGUAGE sql
BEGIN ATOMIC
  -- The lock is for someone who is renamed while they join, who must not keep the old name here.
  INSERT INTO "MemberSearch" ("organizationId", "userId", terms, "shortTerms")
  SELECT organization_id, id, app.search_terms(organization_id, searched), app.short_terms(organization_id, searched)
  FROM (
    SELECT id, app.fold_person(name, email) AS searched FROM "User" WHERE id = ANY (user_ids) ORDER BY id FOR NO KEY UPDATE
  ) AS people;
END;

CREATE FUNCTION app.invites_as_member() RETURNS boolean LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT "membersMayInvite" AND NOT coalesce(app.rules() -> 'withheld' ? 'invitation:create', false)
    AND app.rank(app.role_of(app.user_id()), '{}') >= app.rank(app.rules() ->> 'defaultRole', '{}')
  FROM "Organization" WHERE id = app.organization_id();
END;

-- Mirrors `isBeyondDelegate` in packages/config/src/roles.ts.
CREATE FUNCTION app.is_beyond_delegate(role_name text) RETURNS boolean LANGUAGE sql STABLE
RETURN CASE WHEN app.rules() ? 'withheld'
  THEN app.rank(role_name, '{}') > app.rank(app.rules() ->> 'defaultRole', '{}') ELSE false END;

CREATE FUNCTION app.is_ownerless(organization_id text) RETURNS boolean LANGUAGE sql
BEGIN ATOMIC
  -- A write, not only a lock: at stricter isolation levels the later commit then fails instead of
  -- counting owners from an old snapshot.
  UPDATE "Organization" SET "activeMemberCount" = "activeMemberCount" WHERE id = organization_id;
  SELECT EXISTS (SELECT FROM "Organization" WHERE id = organization_id AND "deletedAt" IS NULL)
    AND NOT EXISTS (
      SELECT FROM "Member" m JOIN "User" u ON u.id = m."userId"
      WHERE m."organizationId" = organization_id AND m.role = 'owner' AND m.status = 'active' AND NOT u.banned
    );
END;

CREATE FUNCTION app.is_system() RETURNS boolean LANGUAGE sql STABLE PARALLEL SAFE
RETURN coalesce(current_setting('app.is_system', true) = 'on', false);

CREATE FUNCTION app.keep_member_search() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  IF TG_OP = 'INSERT' THEN
    PERFORM app.index_members("organizationId", array_agg("userId")) FROM new_rows GROUP BY "organizationId";
  ELSE
    PERFORM app.reindex_member(NEW.id, app.fold_person(NEW.name, NEW.email));
  END IF;
  RETURN NULL;
END $$;

CREATE FUNCTION app.key_controls(owner_id text) RETURNS boolean LANGUAGE sql STABLE SECURITY DEFINER
BEGIN ATOMIC
  SELECT EXISTS (
    SELECT FROM "ApiKey" WHERE id = app.user_id() AND (NOT "ownRowsOnly" OR "makerId" = owner_id)
  );
END;

COMMENT ON ROUTINE app.key_controls(text) IS 'checked elsewhere: it reads the caller''s own key';

CREATE FUNCTION app.live_key_permissions(organization_id text, key_id text) RETURNS SETOF text[]
LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT permissions FROM "ApiKey"
  WHERE id = key_id AND "organizationId" = organization_id
    AND "revokedAt" IS NULL AND ("expiresAt" IS NULL OR "expiresAt" > app.now());
END;

-- A function, so that it goes on working when the table is given another name.
CREATE FUNCTION app.lock_for_invitee(invitation_id text, address text) RETURNS void LANGUAGE sql
BEGIN ATOMIC
  SELECT app.lock_organization("organizationId") FROM "Invitation" WHERE id = invitation_id AND email = address;
END;

CREATE FUNCTION app.lock_organization(organization_id text) RETURNS void LANGUAGE sql
BEGIN ATOMIC
  SELECT FROM "Organization" WHERE id = organization_id FOR NO KEY UPDATE;
END;

CREATE FUNCTION app.may_give_custom_role(custom_role_id text) RETURNS boolean LANGUAGE sql STABLE
RETURN NOT EXISTS (SELECT FROM "CustomRole" WHERE id = custom_role_id AND app.gives_beyond_delegate(permissions));

CREATE FUNCTION app.may_give_roles_to(member_user_id text) RETURNS boolean LANGUAGE sql STABLE
RETURN app.may_touch_owners() OR app.role_of(member_user_id) IS DISTINCT FROM 'owner';

CREATE FUNCTION app.may_give_roles_to_group(group_id text) RETURNS boolean LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT app.may_touch_owners() OR NOT EXISTS (
    SELECT FROM "GroupMember" g JOIN "Member" m USING ("organizationId", "userId")
    WHERE g."groupId" = group_id AND m.role = 'owner'
  );
END;

-- As for giving a custom role directly, if the group gives any.
CREATE FUNCTION app.may_place(group_id text, member_user_id text) RETURNS boolean LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT given = '{}' OR app.holds_all(given) AND EXISTS (
    SELECT FROM "Member" m
    WHERE m."userId" = member_user_id AND app.outranks(m.role, given || app.custom_permissions(member_user_id))
  ) FROM app.group_permissions(group_id) AS given;
END;

-- Mirrors `outranks` in packages/config/src/roles.ts: a delegate that may not hand the organization
-- over neither makes nor touches an owner.
CREATE FUNCTION app.may_touch_owners() RETURNS boolean LANGUAGE sql STABLE
RETURN NOT coalesce(app.rules() -> 'withheld' ? 'organization:transfer', false);

-- What the gate would find, and the member's groups, without staying in the organization.
CREATE FUNCTION app.membership_of(organization_id text, user_id text) RETURNS json LANGUAGE plpgsql AS $$
DECLARE
  earlier_role text := current_setting('role');
  group_ids text[] := app.groups_of(organization_id, user_id);
  membership json;
BEGIN
  SELECT to_json(entered) INTO membership FROM (
    SELECT *, group_ids AS "groupIds" FROM app.enter_tenant(organization_id, user_id, '', false, false)
  ) AS entered;
  PERFORM set_config('role', earlier_role, true),
          set_config('app.organization_id', '', true), set_config('app.user_id', '', true);
  RETURN membership;
END $$;

CREATE FUNCTION app.my_groups() RETURNS text[] LANGUAGE sql STABLE
RETURN app.groups_of(app.organization_id(), app.user_id());

CREATE FUNCTION app.narrow_earlier_readers() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  PERFORM app.narrow_readers(NEW."organizationId", NEW."targetId", NEW."readerPermission", NEW."readerIds");
  RETURN NULL;
END $$;

CREATE FUNCTION app.narrow_readers(organization_id text, target_id text, permission text, reader_ids text[])
RETURNS void LANGUAGE sql
BEGIN ATOMIC
  UPDATE "AuditEvent" SET "readerPermission" = permission, "readerIds" = CASE
    WHEN "readerPermission" IS NULL THEN reader_ids
    ELSE ARRAY(SELECT unnest("readerIds") INTERSECT SELECT unnest(reader_ids))
  END
  WHERE "organizationId" = organization_id AND "targetId" = target_id
    AND ("readerPermission" IS NULL OR NOT "readerIds" <@ reader_ids);
END;

-- Organizations take turns. The queue runs lower priorities first, so a job's priority is its turn:
-- an organization with nothing waiting gets `base`, and its further jobs get one turn each, counted
-- from the turn that is being served. Returns the turns of the next two jobs flagged `waiter`.
CREATE FUNCTION app.next_turns(task text, waiter text, base integer, job_count integer, OUT first integer, OUT second integer)
LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
DECLARE
  own integer;
  served integer;
BEGIN
  SELECT max(priority) INTO own FROM graphile_worker._private_jobs
  WHERE flags = jsonb_build_object(waiter, true) AND is_available AND run_at <= clock_timestamp();

  IF own > base THEN
    first := own + 1;
  ELSIF own IS NULL AND job_count = 1 THEN
    first := base;
  ELSE
    SELECT coalesce(min(priority), base + 1) INTO served FROM graphile_worker._private_jobs
    WHERE task_id = (SELECT id FROM graphile_worker._private_tasks WHERE identifier = task)
      AND priority > base AND is_available AND run_at <= clock_timestamp();
    first := CASE WHEN own IS NULL THEN base ELSE served END;
  END IF;
  first := least(first, 32767);
  second := greatest(first + 1, served);
END $$;

-- It never waits: the next request will do.
CREATE FUNCTION app.note_activity(organization_id text, user_id text) RETURNS void LANGUAGE sql
BEGIN ATOMIC
  UPDATE "Member" SET "lastActiveAt" = app.now() WHERE id = (
    SELECT id FROM "Member" WHERE "organizationId" = organization_id AND "userId" = user_id
    FOR NO KEY UPDATE SKIP LOCKED
  );
END;

-- Tells active members, and accounts at `addresses`, in one statement however many they are. News
-- joins an unread notification of its kind that leads to the same page, or is about a row that the
-- same person touched within a minute.
CREATE FUNCTION app.notify(organization_id text, user_ids text[], addresses text[], given jsonb) RETURNS void
LANGUAGE sql SECURITY DEFINER
BEGIN ATOMIC
  WITH news AS (
    SELECT *, coalesce(app.organization_id(), organization_id) AS "organizationId", coalesce("subjectId", "actorId") AS key
    FROM jsonb_to_record(given) AS (
      kind text, "actorId" text, "subjectModel" text, "subjectId" text, path text, "values" jsonb,
      at timestamp, "byMail" boolean, "mailedTo" text[]
    )
  ), readers AS (
    -- The lock passes over an account that is being deleted.
    SELECT id, email FROM "User" WHERE NOT banned AND id = ANY (ARRAY(
      SELECT "userId" FROM "Member"
      WHERE "organizationId" = (SELECT "organizationId" FROM news) AND "userId" = ANY (user_ids) AND status = 'active'
      UNION ALL
      SELECT id FROM "User" WHERE email = ANY (addresses) AND "emailVerified"
    )) FOR KEY SHARE
  ), planned AS MATERIALIZED (
    SELECT news.*, readers.id AS "userId", coalesce(earlier.id, gen_random_uuid()::text) AS id,
      coalesce(earlier.count + (
        news.key IS NULL OR NOT earlier.items @> jsonb_build_array(jsonb_build_object('key', news.key))
      )::integer, 1) AS count,
      to_jsonb(ARRAY(
        SELECT item FROM jsonb_array_elements(earlier.items) AS item WHERE item ->> 'key' <> news.key LIMIT 20
      )) AS earlier,
      earlier."mailedAt",
      coalesce(choice."byMail", news."byMail") AND readers.email <> ALL (news."mailedTo")
        AND coalesce(earlier."mailedAt" < news.at - interval '1 day', true) AS mails
    FROM news CROSS JOIN readers
    LEFT JOIN "NotificationChoice" choice ON choice."userId" = readers.id AND choice.kind = news.kind
    LEFT JOIN LATERAL (
      SELECT n.id, n.count, n."mailedAt", jsonb_build_array(
        jsonb_build_object('key', coalesce(n."subjectId", n."actorId"), 'path', n.path, 'values', n."values")
      ) || n.earlier AS items
      FROM "Notification" n
      WHERE n."organizationId" = news."organizationId" AND n."userId" = readers.id AND n.kind = news.kind
        AND n."readAt" IS NULL
        AND CASE WHEN n."subjectId" IS NOT DISTINCT FROM news."subjectId" THEN n.path = news.path
          ELSE n."actorId" IS NOT DISTINCT FROM news."actorId" AND n."createdAt" > news.at - interval '1 minute' END
      ORDER BY n."createdAt" DESC LIMIT 1
    ) earlier ON true
  ), saved AS (
    INSERT INTO "Notification" (
      id, "organizationId", "userId", kind, "actorId", "subjectModel", "subjectId", path, "values", count,
      earlier, "createdAt", "mailedAt"
    )
    SELECT id, "organizationId", "userId", kind, "actorId", "subjectModel", "subjectId", path, "values", count,
      earlier, at, CASE WHEN mails THEN at ELSE "mailedAt" END
    FROM planned
    ON CONFLICT (id) DO UPDATE SET
      ("actorId", "subjectModel", "subjectId", path, "values", count, earlier, "createdAt", "mailedAt", "readAt") = (
        excluded."actorId", excluded."subjectModel", excluded."subjectId", excluded.path, excluded."values",
        excluded.count, excluded.earlier, excluded."createdAt", excluded."mailedAt", NULL
      )
  )
  SELECT CASE WHEN bool_or(mails) THEN app.enqueue(
    'mail_notification', json_agg(json_build_object('id', id, 'organizationId', "organizationId")) FILTER (WHERE mails),
    NULL, 10, 12
  ) END
  FROM (
    -- Mirrors `inboxOf` in packages/auth/src/live/topics.ts.
    SELECT *, pg_notify('organization_changes', json_build_object('organizationId', 'user:' || "userId", 'topics', '[]'::json)::text)
    FROM planned
  ) AS told;
END;

CREATE FUNCTION app.now() RETURNS timestamp LANGUAGE sql STABLE
RETURN statement_timestamp() AT TIME ZONE 'UTC';

-- A setting reads as '' once the transaction that set it has ended.
CREATE FUNCTION app.organization_id() RETURNS text LANGUAGE sql STABLE PARALLEL SAFE
RETURN nullif(current_setting('app.organization_id', true), '');

CREATE FUNCTION app.outranks(role_name text, custom_permissions text[] DEFAULT '{}') RETURNS boolean
LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT coalesce(
    own_role = 'owner'
      OR app.rank(own_role, app.custom_permissions(app.user_id())) > app.rank(role_name, custom_permissions),
    false
  )
  FROM app.role_of(app.user_id()) AS own_role;
END;

-- Whether the caller outranks everyone in the group, also once they have these permissions.
CREATE FUNCTION app.outranks_group(group_id text, permissions text[]) RETURNS boolean LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT NOT EXISTS (
    SELECT FROM "GroupMember" joined JOIN "Member" m USING ("organizationId", "userId")
    WHERE joined."groupId" = group_id AND CASE WHEN m.role <> ALL ((SELECT app.roles_well_below())::text[])
      THEN NOT app.outranks(m.role, permissions || app.custom_permissions(m."userId")) END
  );
END;

CREATE FUNCTION app.permissions() RETURNS text[] LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT CASE WHEN app.is_system() THEN app.role_permissions('owner') ELSE coalesce((
    SELECT app.role_permissions(role) || app.custom_permissions(app.user_id())
    FROM app.role_of(app.user_id()) AS role WHERE role IS NOT NULL
  ), '{}') END;
END;

CREATE FUNCTION app.post_credit_entry() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM app.add_to_balance(NEW."organizationId", NEW.amount);
  RETURN NULL;
END $$;

CREATE FUNCTION app.projects_shared_with_me() RETURNS SETOF text LANGUAGE sql STABLE SECURITY DEFINER
BEGIN ATOMIC
  SELECT "projectId" FROM "ProjectShare"
  WHERE "organizationId" = app.organization_id() AND "userId" = app.user_id()
  UNION ALL
  SELECT "projectId" FROM "ProjectGroupShare"
  WHERE "organizationId" = app.organization_id() AND "groupId" = ANY (app.my_groups());
END;

CREATE FUNCTION app.queue_billing_sync(organization_id text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  PERFORM graphile_worker.add_job(
    'sync_billing', json_build_object('organizationId', organization_id),
    queue_name => 'billing:' || organization_id, job_key => 'billing:' || organization_id, priority => 5
  );
END $$;

COMMENT ON ROUTINE app.queue_billing_sync(text) IS 'checked elsewhere: it reads nothing';

CREATE FUNCTION app.queue_customer_deletion() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM app.enqueue('delete_customer', json_build_array(json_build_object('customerId', OLD."customerId")), NULL, 25, 5);
  RETURN NULL;
END $$;

CREATE FUNCTION app.queue_file_deletion() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  -- Mirrors `keyOf` in packages/auth/src/files/stored-file.ts.
  PERFORM app.enqueue(
    'delete_file', json_agg(json_build_object('key', format('files/%s/%s', "organizationId", id))), NULL, 25, 20
  ) FROM old_rows HAVING count(*) > 0;
  RETURN NULL;
END $$;

-- A named queue runs one job at a time. An organization's endpoints share four, so that slow ones
-- cannot take every slot. 21 attempts span about three days.
CREATE FUNCTION app.queue_webhook_delivery() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
  waiter text := 'deliver_webhook:' || NEW."endpointId";
  older integer := (
    SELECT count(*) FROM public."WebhookEndpoint"
    WHERE "organizationId" = NEW."organizationId" AND id < NEW."endpointId"
  );
BEGIN
  PERFORM graphile_worker.add_job(
    'deliver_webhook', json_build_object('deliveryId', NEW.id),
    queue_name => 'webhook:' || NEW."organizationId" || ':' || older % 4, job_key => NEW.id, max_attempts => 21,
    priority => (app.next_turns('deliver_webhook', waiter, 15, 1)).first, flags => ARRAY[waiter]
  );
  RETURN NULL;
END $$;

-- Mirrors `rankOf` in packages/config/src/roles.ts.
CREATE FUNCTION app.rank(role_name text, custom_permissions text[]) RETURNS numeric
LANGUAGE sql STABLE
RETURN coalesce(
  (app.rules() -> 'roles' -> role_name ->> 'rank')::numeric + CASE WHEN EXISTS (
    SELECT FROM unnest(custom_permissions) AS permission
    WHERE app.rules() -> 'peoplePermissions' ? permission
      AND permission <> ALL (app.role_permissions(role_name))
  ) THEN 0.5 ELSE 0 END,
  0
);

CREATE FUNCTION app.read_allowances(keys text[], now_ms bigint, lock_key text)
RETURNS TABLE (key text, points integer, expire bigint) LANGUAGE sql SECURITY DEFINER
BEGIN ATOMIC
  SELECT pg_advisory_xact_lock(hashtextextended(lock_key, 0));
  SELECT r.key, r.points, r.expire FROM "RateLimit" r WHERE r.key = ANY (keys) AND r.expire > now_ms;
END;

COMMENT ON ROUTINE app.read_allowances(
  text[],bigint,text
) IS 'checked elsewhere: allowances count across organizations';

CREATE FUNCTION app.readable_address(email text) RETURNS text LANGUAGE sql IMMUTABLE
RETURN substring(email FROM '^.*@') || (
  SELECT string_agg(coalesce(app.decode_punycode(substring(label FROM '^xn--(.*)')), label), '.' ORDER BY place)
  FROM string_to_table(substring(email FROM '[^@]*$'), '.') WITH ORDINALITY AS labels (label, place)
);

CREATE FUNCTION app.record_slug() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  IF NOT app.claim_slug(NEW.id, NEW.slug) THEN
    RAISE check_violation USING MESSAGE = 'SLUG_TAKEN: another organization has had this slug';
  END IF;
  RETURN NULL;
END $$;

CREATE FUNCTION app.refuse() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE insufficient_privilege USING MESSAGE = TG_ARGV[0];
END $$;

CREATE FUNCTION app.reindex_member(user_id text, searched text) RETURNS void LANGUAGE sql
BEGIN ATOMIC
  UPDATE "Member" SET "sortName" = app.sort_name_of(user_id) WHERE "userId" = user_id;
  UPDATE "MemberSearch" s
  SET terms = app.search_terms(s."organizationId", searched), "shortTerms" = app.short_terms(s."organizationId", searched)
  FROM "Member" m
  WHERE m."userId" = user_id AND (s."organizationId", s."userId") = (m."organizationId", m."userId");
END;

CREATE FUNCTION app.replace_file(old_id text, new_id text) RETURNS boolean LANGUAGE sql
BEGIN ATOMIC
  DELETE FROM "StoredFile" WHERE id = old_id;
  WITH taken AS (UPDATE "StoredFile" SET "isAttached" = true WHERE id = new_id AND NOT "isAttached" RETURNING id)
  SELECT new_id IS NULL OR EXISTS (SELECT FROM taken);
END;

CREATE FUNCTION app.require_owner() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
  organization_id text := coalesce(to_jsonb(OLD), to_jsonb(NEW)) ->> TG_ARGV[0];
BEGIN
  IF TG_OP = 'INSERT' AND organization_id = current_setting('app.founded_without_owner', true) THEN
    RETURN NULL;
  END IF;
  IF app.is_ownerless(organization_id) THEN
    RAISE check_violation USING MESSAGE = 'LAST_OWNER: an organization needs an active owner';
  END IF;
  RETURN NULL;
END $$;

-- A policy cannot tell which columns change.
CREATE FUNCTION app.require_permission() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF current_user = 'app_tenant' AND NOT app.can(TG_ARGV[0]) THEN
    RAISE insufficient_privilege USING MESSAGE = format('this change needs %s', TG_ARGV[0]);
  END IF;
  RETURN NEW;
END $$;

CREATE FUNCTION app.role_of(member_user_id text) RETURNS text LANGUAGE sql STABLE SECURITY DEFINER
BEGIN ATOMIC
  SELECT role FROM "Member"
  WHERE "organizationId" = app.organization_id() AND "userId" = member_user_id AND status = 'active'
  UNION ALL
  SELECT 'apiKey' FROM app.live_key_permissions(app.organization_id(), member_user_id);
END;

CREATE FUNCTION app.role_permissions(role_name text) RETURNS text[] LANGUAGE sql STABLE
RETURN ARRAY(SELECT jsonb_array_elements_text(app.rules() -> 'roles' -> role_name -> 'permissions'));

-- Those whose holders the caller outranks, whatever custom roles they have.
CREATE FUNCTION app.roles_well_below() RETURNS text[] LANGUAGE sql STABLE
RETURN ARRAY(
  SELECT role FROM jsonb_object_keys(app.rules() -> 'roles') AS role
  WHERE app.outranks(role, ARRAY(SELECT jsonb_array_elements_text(app.rules() -> 'peoplePermissions')))
);

-- The roles of roster.config.ts, handed to each transaction so that there is no copy to go stale.
CREATE FUNCTION app.rules() RETURNS jsonb LANGUAGE sql STABLE
RETURN nullif(current_setting('app.rules', true), '')::jsonb;

-- Each table below has one restrictive policy for the organization, which no later policy can
-- widen, and a permissive one for each command that is allowed.
CREATE PROCEDURE app.scope_to_organization(scoped regclass) LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('ALTER TABLE %s ENABLE ROW LEVEL SECURITY', scoped);
  EXECUTE format(
    'CREATE POLICY tenant ON %s AS RESTRICTIVE TO app_tenant USING ("organizationId" = app.organization_id())',
    scoped
  );
END $$;

CREATE FUNCTION app.search_terms(organization_id text, searched text) RETURNS text[]
LANGUAGE sql IMMUTABLE
RETURN organization_id || ARRAY(
  SELECT substr(folded, start, 3) FROM app.fold(searched) AS folded, generate_series(1, length(folded) - 2) AS start
);

CREATE FUNCTION app.search_text() RETURNS text LANGUAGE sql STABLE
RETURN app.fold(coalesce(current_setting('app.search', true), ''));

CREATE FUNCTION app.searchable_groups() RETURNS TABLE (id text, folded text) LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT id, app.fold(name) FROM "Group";
END;

CREATE FUNCTION app.searchable_invitations(expiring_after timestamp)
RETURNS TABLE (id text, "createdAt" timestamp, folded text) LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT id, "createdAt", app.fold_address(email) FROM "Invitation"
  WHERE status = 'pending' AND (expiring_after IS NULL OR "expiresAt" > expiring_after);
END;

CREATE FUNCTION app.searchable_organizations()
RETURNS TABLE (id text, "createdAt" timestamp, folded text) LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT id, "createdAt", "searchText" FROM "Organization" WHERE "deletedAt" IS NULL;
END;

CREATE FUNCTION app.searchable_projects()
RETURNS TABLE (id text, "createdAt" timestamp, folded text) LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT id, "createdAt", app.fold(name) FROM "Project";
END;

CREATE FUNCTION app.searchable_users()
RETURNS TABLE (id text, "createdAt" timestamp, folded text) LANGUAGE sql STABLE
BEGIN ATOMIC
  SELECT id, "createdAt", "searchText" FROM "User";
END;

-- Every run of one or two characters, and the organization's id, as in `app.search_terms`.
CREATE FUNCTION app.short_terms(organization_id text, searched text) RETURNS text[]
LANGUAGE sql IMMUTABLE
RETURN organization_id || ARRAY(
  SELECT DISTINCT substr(folded, start, width)
  FROM app.fold(searched) AS folded, generate_series(1, length(folded)) AS start, generate_series(1, 2) AS width
);

CREATE FUNCTION app.sort_name_of(user_id text) RETURNS text LANGUAGE sql
BEGIN ATOMIC
  -- The lock is for someone who is renamed while they join.
  SELECT left(app.fold(name), 100) FROM "User" WHERE id = user_id FOR NO KEY UPDATE;
END;

-- In the order of the keys, so that two transactions cannot deadlock.
CREATE FUNCTION app.spend_allowances(keys text[], amounts integer[], expiries bigint[], now_ms bigint)
RETURNS TABLE (key text, points integer, expire bigint) LANGUAGE sql SECURITY DEFINER
BEGIN ATOMIC
  INSERT INTO "RateLimit" AS r (key, points, expire)
  SELECT * FROM unnest(keys, amounts, expiries) ORDER BY 1
  ON CONFLICT (key) DO UPDATE SET
    points = excluded.points + CASE WHEN r.expire > now_ms THEN r.points ELSE 0 END,
    expire = CASE WHEN r.expire > now_ms THEN r.expire ELSE excluded.expire END
  RETURNING r.key, r.points, r.expire;
END;

COMMENT ON ROUTINE app.spend_allowances(
  text[],integer[],bigint[],bigint
) IS 'checked elsewhere: allowances count across organizations';

CREATE FUNCTION app.stamp_sort_name() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
BEGIN
  NEW."sortName" := coalesce(app.sort_name_of(NEW."userId"), '');
  RETURN NEW;
END $$;

-- Changes settings of the transaction, and returns what they were.
CREATE FUNCTION app.swap_settings(wanted jsonb) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
  earlier jsonb;
BEGIN
  SELECT jsonb_object_agg(name, coalesce(current_setting(name, true), '')) INTO earlier
  FROM jsonb_object_keys(wanted) AS name;
  PERFORM set_config(key, value, true) FROM jsonb_each_text(wanted);
  RETURN earlier;
END $$;

CREATE FUNCTION app.sync_billing_of_row() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM app.queue_billing_sync(NEW.id);
  RETURN NULL;
END $$;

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

CREATE FUNCTION app.user_id() RETURNS text LANGUAGE sql STABLE PARALLEL SAFE
RETURN nullif(current_setting('app.user_id', true), '');
