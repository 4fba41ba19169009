import { withMessages } from "@/i18n/with-messages";
import { SsoForm } from "../sso-form";

export default withMessages(SsoForm, ["identity"]);
