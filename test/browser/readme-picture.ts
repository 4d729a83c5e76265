// Takes the README's picture of the page.   npx tsx test/browser/readme-picture.ts
import { launchChromium, serveSite } from "./chromium.ts";

/** The screen is then exactly 800 by 600. */
const WINDOW = { width: 1280, height: 726 };
const TYPED = `fn main()
cls()
inks := [4, 6, 2, 3, 5]
for row := 0 to 14
colour(inks[row / 3], 0)
for column := 1 to 48
print(" ")
next
next
colour(7, 0)
# Two fans of lines
bitmap(120)
for x := 0 to 384 step 12
line(192, 119, x, 0)
line(192, 0, x, 119)
next
endfn
run
list
`;

const site = await serveSite();
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: WINDOW });
  await page.goto(site.url);
  await page.getByRole("button", { name: "Gallery" }).click();
  await page.keyboard.insertText(TYPED);
  await page.getByText("17: endfn").first().waitFor({ state: "attached" });
  await page.waitForSelector(".card");
  await page.waitForLoadState("networkidle");
  await page.screenshot({ path: "docs/screenshot.png" });
} finally {
  await browser.close();
  site.close();
}
