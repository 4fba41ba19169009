import { lockKey } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { LOCALES } from "@roster/messages";
import { z } from "zod";
import { discardPicture, pictureKey, pictureUrlOf } from "../files/picture";
import { accessOf } from "../gate/memberships";
import { userMutation, userQuery } from "../gate/use-case";
import { nameSchema, requireItem } from "../input/fields";
import { imageResponseSchema, serveImage, storeImage } from "../input/stored-image";

export const updateProfile = userMutation
  .route({ method: "PATCH", path: "/me", summary: "Change the caller's name or language" })
  .input(
    z
      .object({
        name: nameSchema,
        locale: z.enum(LOCALES).nullable().describe("null follows the browser"),
      })
      .partial()
      .strict(),
  )
  .output(z.object({ name: z.string(), locale: z.string().nullable() }))
  .handler(({ input, context: { user } }) =>
    systemDb().user.update({ where: { id: user.id }, data: input }),
  );

function setPicture(id: string, image: string | null) {
  return systemDb().$transaction(async (db) => {
    await lockKey(db, `picture:${id}`);
    await discardPicture(db, (await db.user.findUniqueOrThrow({ where: { id } })).image);
    return { pictureUrl: pictureUrlOf(await db.user.update({ where: { id }, data: { image } })) };
  });
}

const pictureSchema = z.object({ pictureUrl: z.string().nullable() });

export const uploadPicture = userMutation
  .route({
    method: "PUT",
    path: "/me/picture",
    summary: "Upload a picture: PNG, JPEG, WebP or GIF",
  })
  .input(z.object({ file: z.file() }))
  .output(pictureSchema)
  .handler(({ input, context: { user } }) =>
    storeImage(input.file, pictureKey, (image) => setPicture(user.id, image)),
  );

export const removePicture = userMutation
  .route({ method: "DELETE", path: "/me/picture", summary: "Remove the caller's picture" })
  .output(pictureSchema)
  .handler(({ context: { user } }) => setPicture(user.id, null));

export const getPicture = userQuery
  .route({
    method: "GET",
    path: "/users/{userId}/picture",
    outputStructure: "detailed",
    summary: "Download a fellow member's picture",
  })
  .input(z.object({ userId: z.string(), v: z.string().optional() }))
  .output(imageResponseSchema)
  .handler(async ({ input: { userId: id, v }, context: { user } }) => {
    const isFellow = {
      memberships: {
        some: {
          organization: { deletedAt: null, members: { some: accessOf(user.id, user.confinedTo) } },
        },
      },
    };
    const { image } = await requireItem(id, () =>
      systemDb().user.findFirst({ where: { id, ...(id !== user.id && isFellow) } }),
    );
    return serveImage(image, pictureKey, v);
  });
