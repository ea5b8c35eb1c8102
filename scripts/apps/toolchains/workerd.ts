import type { App } from "../app.js";
import { assertReport } from "../expected.js";
import { setUpWithNpm } from "../generate.js";
import { whileListening } from "../listen.js";
import { assertServes } from "../served.js";

export const workerd: App = {
  name: "workerd",
  recipe: "Cloudflare Workers",
  extension: "",
  newestNode: true,
  serves: true,
  async check(project) {
    await setUpWithNpm(project);
    await project.run("npx", "tsc");
    await project.run("npx", "wrangler", "deploy", "--dry-run", "--outdir", "dist");
    const shop = `--external-addr=shop=${new URL(project.url).host}`;
    const serve = ["workerd", "serve", "workerd.capnp", shop, "--control-fd=1"] as const;
    await whileListening(project, serve, /"port":(\d+)\D/, async (url) => {
      assertReport(await (await fetch(url)).text());
      await assertServes(url);
    });
  },
};
