import { serve } from "../serve";
import { loadSettings } from "../settings";

export default function dev() {
  return serve("development", loadSettings());
}
