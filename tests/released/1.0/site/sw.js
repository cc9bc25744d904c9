const BUILD = "d461d8ea73";
const FILES = {"assets/app.604cad4020.js": "sha256-YEytQCD1oSsJ73FF/uYciHCyid6shkufgzbc/cMNvVo=", "assets/app.66967c8f0f.bin": "sha256-ZpZ8jw+22QVYnJcdKzrCXTftbLOYiHVEGrjj792wP8Y=", "assets/early.5a1c319a9a.js": "sha256-WhwxmprCAZjr3zZXGIOx08afnadP1Ktaq2aoo1+ifyk=", "assets/icon-180.38410781c0.png": "sha256-OEEHgcDKfNUqt0yZZC8BwrdoVHjI0Jy6xJdor4hJ3XI=", "assets/icon-192.7828cb84f8.png": "sha256-eCjLhPigEvpVLoD2eloQTmQ7uQYdA+v4SqNviybS8bw=", "assets/icon-512.3fa3bd875f.png": "sha256-P6O9h1/Mj0biaeLgYc1NVd7SzjPDAa3WRvEDmxYwPxg=", "assets/icon.578f568ece.svg": "sha256-V49Wjs4nwLzpNoG9HNaUXDDila/wHMe8X1R2R5gNbds=", "assets/library.e0891be6c5.bin": "sha256-4Ikb5sUJDj2JlXLIqyUDyIcWQayg1+04V4E2JssLW3Y=", "assets/more-library.a34a4aa244.bin": "sha256-o0pKokSWwtZhwuj1UzOufGcjb6YIj6NXft57H9cxbeE=", "assets/numpy.4391c40d45.bin": "sha256-Q5HEDUXEZeDQx6FNTb0paccXdX5hdICCcor6oOH/KIY=", "assets/openpyxl.2608c31559.bin": "sha256-JgjDFVnuzVfoLAZqf/ng0Ehp2LwUoyGptWKZHE7FGiI=", "assets/python.55e7a2eaa6/core-C9KDLldu.js": "sha256-br0/2fE/qnhZ9UvtUwTFMtqKGU//vhS68Zhq8aHxfdY=", "assets/python.55e7a2eaa6/core.js": "sha256-48aZLGYlYwQj2Ocg67ps/h0q16nkvnIkoeSjxS7cjQc=", "assets/python.55e7a2eaa6/error-D2315lOB.js": "sha256-hy2bkbKxuig/xtDZivHkne3r+hoCbBUmXXEuX4Slme4=", "assets/python.55e7a2eaa6/interpreter.js": "sha256-DalGIxd8jgq9uq+SuW5Bf6CmdWYTO7ZGhZNVzN1BXIQ=", "assets/python.55e7a2eaa6/pyodide.asm.js": "sha256-IlFLi+aYDiigLIsdY4fOjf5mb8Tt+NVHz/Xc4p/02XI=", "assets/python.55e7a2eaa6/pyodide.js": "sha256-G7jMFPlAWqp81OAMEu3QqFOd6cwCZhjW7lqWY/Nn3HA=", "assets/styles.d7785bb8ca.css": "sha256-13hbuMpyUMWydm+hbYvRlihuBYqwwHPFFX3DmESk010=", "assets/wasm.19179fad19.bin": "sha256-GRefrRkrX/2CkbpECls8CL4WYQyj0uh/YteKn3VzgK8=", "de/aircraft/index.html": "sha256-yku9nDAZq9KdaI1LiZsd417qAdZbIHldw02CNXizij0=", "de/austria-airship/index.html": "sha256-cH3LmyPgAtNj15DxzN1dFKNpOLdvDOyhx0q15cYArTE=", "de/austria-data-sheet/index.html": "sha256-J6tKZCzNPkbLs55Ty4SGlC4BxRDSMyOvDXs1hP5KPdQ=", "de/austria-hot-air-airship/index.html": "sha256-68fdr4vi7Wnx8oygJtomXwI5RhFCmNHm8KRH7N3299k=", "de/austria-hours/index.html": "sha256-xkiuIGMOCkCZgeN80NkLxtLbpTUHajEK6JMnQ/aMKHo=", "de/austria-motor-glider/index.html": "sha256-NZTrS2Y00HDphcYUhIH/38fJFkeoVNRcA6vl/lFZQAM=", "de/austria-ultralight/index.html": "sha256-kQgYNAWVO7zoZwXchc9F66OYjrm8NZ3bPdIkxiKG2Cc=", "de/chapter-10/index.html": "sha256-4LGq9K0u6HHw+7Qurl14KfU7zI8mWYUDdJHZL63AIfY=", "de/chapter-11/index.html": "sha256-OZ65wgOve7YrCqRx7RoNx01GIZdAu1hevHiflaiM2PQ=", "de/chapter-6/index.html": "sha256-iTJcIzbroy+o5G+aYa8oiGsCABIIrxPQrUSPZAPNlEU=", "de/embed/index.html": "sha256-rKjQ3pDYMNR43MePdzE/cKMiOevY1qQiJngg76PVXOs=", "de/helicopter-speed/index.html": "sha256-RD3XS+F9RyaXEsxjrJWFK3TydC5hxq4+8HWNCbc62iM=", "de/index.html": "sha256-lRL7IgS92S80GzfkqnF/PEha54K+9gdgHIUBKlYORQ4=", "de/lamax/index.html": "sha256-MtqNPGp8ED9FJL3T7W1HR6RAFsafD5X7rpZlK6JK5+8=", "de/minimum-height/index.html": "sha256-yQQaayLA/pC7Dl1w4Cu2yFVBgroUf0scn+KjsQB1hkM=", "de/noise-limit/index.html": "sha256-qB/TwpL4eqOGtAY9Y6EY1ibJKsNwpUnRGmNsPbsPXCo=", "de/offline/index.html": "sha256-qcqZNAtBp7tW4pyIJzqloWSokZaXC9/EPPUHi2colMQ=", "de/performance-correction/index.html": "sha256-c+yZQ+jwg2YS+rqrZO7C1haXJO2nKtdNu/OUq0TeJ0c=", "de/photo-height/index.html": "sha256-dcRwKz1ZRXzY+tSCtn5hNFH4IzSbNuJBZvVFCEGyeqE=", "de/reference-height/index.html": "sha256-OWduGQgugiUP9MFZV1GRuw086q6/4jQWMXjJyM2cSq4=", "de/rpm-limit/index.html": "sha256-gmpX31mt9UViPD1vvVG62P6JdOSY3ONHtH6uab8mrsI=", "de/rules/index.html": "sha256-Rmf+t6aDVhxtovK/liUpMpE9hWHSX0vCPAvmi7ME5NI=", "de/ulm-check/index.html": "sha256-n2X5ZS61uesnKz9gLWczvEnL4CbFak4GztGp4KSRqbc=", "de/ulm-test/index.html": "sha256-ZawN4IVBmIyVHiBlXhq8DFGuZNwOlIi4Uv+d1G8hakM=", "de/wind-correction/index.html": "sha256-G0Hr7GKZhofS0xtKVtCD3jC6Q7vWukuULRhFlcfjwzo=", "embed.js": "sha256-6ZmT2PjQPWf0m8OwNERV/+497cGB9oA2u+xBOMuQcZo=", "en/aircraft/index.html": "sha256-bHk8PRZJ2mOuOtMVy1U54nLnyS9GZGR+F477zXOKQ44=", "en/austria-airship/index.html": "sha256-D/Fr9Or1DyBioG0CBxAQ4yZKByNVMafXzi/5BTJbdlc=", "en/austria-data-sheet/index.html": "sha256-iCRw40Uo40gh96xRYeSu8x92ZE66ixR/1cy/N6fVIV8=", "en/austria-hot-air-airship/index.html": "sha256-g5cxs5kDaooIqTYHfo5fGW9sL1OlwnwheNv3ZSgudyM=", "en/austria-hours/index.html": "sha256-R1VRhC0PUi4nkW3Jzl+6CuJC7WB6VQAodij5Z2+iKq0=", "en/austria-motor-glider/index.html": "sha256-mjPgWrxdwyhI/JxmwXRGcitTlyGizmbFAV0Lqr+uhJo=", "en/austria-ultralight/index.html": "sha256-slhhGD5j78ILUv4IkwuRaHy6hf2mNVC4nhyT9b+ZiNY=", "en/chapter-10/index.html": "sha256-2PUz9hBf/0psAxCWH+S9KdCdcxSfPhD8MCyq5zk4azA=", "en/chapter-11/index.html": "sha256-2Nxyuu7AuY26WmDFR7VlLu6MDBO5/Q9w6r9yp6mvRPY=", "en/chapter-6/index.html": "sha256-PviKYiJpsVgxC4whhq3fCtrIFkLSKA/3nnReM3REx8w=", "en/embed/index.html": "sha256-cg53fxw2N54ovG2HewdPTl5KAhcchN7l9c0DI+kQxSs=", "en/helicopter-speed/index.html": "sha256-6xAl69idm+pz4r4PA/le/MEak3xCDnMEPS3lkL6hVsI=", "en/index.html": "sha256-75hso6ixehxW/IE3ld6xjl2V3j39GeGrIB1o1Maq4zU=", "en/lamax/index.html": "sha256-PdMBKSsD5vN+cRqOwY8V5sMFAoIdQlbCRcAm8+IpqwA=", "en/minimum-height/index.html": "sha256-nXIC90SYBQlb9RKGUgcsOjWRPdI8qR7OklVdhwzHScQ=", "en/noise-limit/index.html": "sha256-fDEtfrI8ImIEfOKgbN3WBBVT8j0wK/C+466pUY6Zdzo=", "en/offline/index.html": "sha256-kAs1mbjOuQa4rhiDnD3gGCdw8HuxTGh0QuYsbImkEiA=", "en/performance-correction/index.html": "sha256-BcHpUHRjp298+NWD4DxSpQYmY2KWbr46ZaYSzuqMczI=", "en/photo-height/index.html": "sha256-zUxkqo/wEDVNl8obKavAedU4aSyuXz/xbkqA70ayLPg=", "en/reference-height/index.html": "sha256-3DObJXjqyr+oyDNDcM8EnrT0wTXgAwmAouDv7A74qQk=", "en/rpm-limit/index.html": "sha256-YJCFQFvsytbKb0ZiDkPllelfE4gv+1KRurP9OTZBpxw=", "en/rules/index.html": "sha256-34odKwUyY7zWMU04XAXhvdTJtwfUIzwLlBuv9Kpi8UQ=", "en/ulm-check/index.html": "sha256-KocCy0sO3MjNoJ8HMhNn+HDxx9SRaFFBslqunB7fA3E=", "en/ulm-test/index.html": "sha256-iXUjGbtEdX1lfaI2SR2KJrKyB43zu+QDRvY6naXCloU=", "en/wind-correction/index.html": "sha256-0JgyHG2cOfKDf1XvLcBkhUsXXDmOI+Ubwk4/g5yMnpw=", "fr/aircraft/index.html": "sha256-yf3b8ZHVAZz6pGVDJCfFzY6boaSF5wXwWkrob9iVPxI=", "fr/austria-airship/index.html": "sha256-IEMqi0J01dbY0joc+9qsu1awgsGEofmeEFuzv5+ZBJk=", "fr/austria-data-sheet/index.html": "sha256-bFmffJ+JGMc/bvwHoHFdEFALJUMvlt4ETMix/IWi8Bo=", "fr/austria-hot-air-airship/index.html": "sha256-cF+HTO/yfZklRVFc3M1AeaBjA34spTQKPd5ddjsDqy4=", "fr/austria-hours/index.html": "sha256-muHWot6kQn7js18pQqMJKqOZs1hbqexUsxV/56Ed4gk=", "fr/austria-motor-glider/index.html": "sha256-RcR86/D2/WNJqJXuCyQO+/D3S6MuImEcQH+ywlHYjkU=", "fr/austria-ultralight/index.html": "sha256-QkGyiadeEorZlLZEHBKm5SErDZcU3CF1RImNnJ8ewJ4=", "fr/chapter-10/index.html": "sha256-HSoSlYjmbWnd65viVxUO3+PEWpQA9hw5+56v5G/b3R4=", "fr/chapter-11/index.html": "sha256-6fHDurkCZe3fYOss0DdzVg5+kFeVkJ/C4AwqRdrRT+s=", "fr/chapter-6/index.html": "sha256-pV9Lh/gWiKVGZOEiy7ag/vbGfchDSXiMdqnzE1kU61o=", "fr/embed/index.html": "sha256-KGtKCYV3CYECVRYfUz4ytudlTA71dKUsfxmbe1covd0=", "fr/helicopter-speed/index.html": "sha256-bb/tAI4enVIfw/YDiFUTQNwk1k+oIdrSM6Zjr/YLUhI=", "fr/index.html": "sha256-6HWC7IC2RT9Ajp5RKGESGYRdb/TlCkvZ7iTOdj2F5nU=", "fr/lamax/index.html": "sha256-1KEy/660i6b5c3kCQl9cJOgh1KtRoTpr0WldN88spJk=", "fr/minimum-height/index.html": "sha256-DaCbdvtRvrMtRBD2w06U6Snwg+ZTlJgwu/WG1fdMhRY=", "fr/noise-limit/index.html": "sha256-zga80wjqtzt6xTRADAx+IM4IvjTDJUNc1xeWLziAKGA=", "fr/offline/index.html": "sha256-haC+IWgTm1tGmtCXtBgY8e+jBXuRYtkhGOswtC6dh3Q=", "fr/performance-correction/index.html": "sha256-eIlDf76ekb2wfn41hP8XRPez/mFTkgYgzEPGVnhJhKs=", "fr/photo-height/index.html": "sha256-LGdzssViZ3iI5ioaDZ2fy0QcNWbaE/K0dEiNt8rhcUE=", "fr/reference-height/index.html": "sha256-oyMmNn6lYcKL3dzTkJZ5qWvH2CTXqaDOYst6yOr/Q/M=", "fr/rpm-limit/index.html": "sha256-5iQQqtGCljMuQYwq+cZNaYtZlvJnN2fUy74JkmuE740=", "fr/rules/index.html": "sha256-XGcAKHTsNaWZIzO8QLz3qJLcrBsdlQajnwePim3S59o=", "fr/ulm-check/index.html": "sha256-7kSrd2kri7LDhk60NLAuzd0ptKVwWFxvqHKqILO8zvs=", "fr/ulm-test/index.html": "sha256-kyxuV5/l9bk6bXYq2Rso63gsefDCP4jNe0Kb2yvIlhA=", "fr/wind-correction/index.html": "sha256-K/QqlypRmkQgvOAIE6XRX+Koxqf7R6KVEilX6rtNfcI=", "index.html": "sha256-XiAdi+SCrWAlZfpxO/AePuu/E5TZDJmhASNVxCuPKX8=", "licences.txt": "sha256-lj8OaIYdN+RlFKXojR950uBjieeFnc5Zoj19O/ikiKQ=", "manifest.json": "sha256-VNicGzHqEj2NGkxHmJI6RkgAL4+VwQ96ndUV+O8+ZZE="};
const SCOPE = self.registration.scope;
const FAMILY = `aeronoise ${SCOPE} `;
const CACHE = FAMILY + BUILD;
const AT_ONCE = 6;
async function download(path) {
const integrity = FILES[path];
const response = await fetch(SCOPE + path, { integrity }).catch(() =>
fetch(SCOPE + path, { integrity, cache: "reload" }),
);
if (/^assets\/(wasm|library|app)\..*bin$/.test(path)) {
const unpacked = new Response(response.body.pipeThrough(new DecompressionStream("gzip")));
const headers = { "Content-Type": "application/wasm", "Aeronoise-Unpacked": "yes" };
return new Response(await unpacked.blob(), { headers });
}
return new Response(await response.blob(), { headers: response.headers });
}
async function missingFiles() {
const held = (await caches.has(CACHE)) ? await (await caches.open(CACHE)).keys() : [];
const addresses = new Set(held.map((request) => request.url));
return Object.keys(FILES).filter((path) => !addresses.has(SCOPE + path));
}
async function complete() {
const queue = await missingFiles();
const fetched = new Map();
async function next() {
for (let path; (path = queue.pop()); ) {
const older = path.startsWith("assets/") && (await caches.match(SCOPE + path));
fetched.set(path, older || (await download(path)));
}
}
await Promise.all(Array.from({ length: AT_ONCE }, next));
const cache = await caches.open(CACHE);
await Promise.all([...fetched].map(([path, response]) => cache.put(SCOPE + path, response)));
}
self.addEventListener("install", (event) => {
const discard = (error) => caches.delete(CACHE).then(() => Promise.reject(error));
event.waitUntil(complete().catch(discard));
});
self.addEventListener("activate", (event) => {
async function tidy() {
const others = (await caches.keys()).filter((key) => key.startsWith(FAMILY) && key !== CACHE);
await Promise.all(others.map((key) => caches.delete(key)));
await self.clients.claim();
}
event.waitUntil(tidy());
});
self.addEventListener("message", (event) => {
if (event.data === "take-over") return self.skipWaiting();
const whole = complete().then(
() => true,
() => false,
);
event.waitUntil(whole.then((isWhole) => event.ports[0].postMessage({ build: BUILD, isWhole })));
});
self.addEventListener("fetch", (event) => {
const { request } = event;
const [, address, search] = request.url.match(/^([^?#]*)([^#]*)/);
if (request.method !== "GET" || !address.startsWith(SCOPE)) return;
const path = address.replace(/\/$/, "/index.html").slice(SCOPE.length);
if (Object.hasOwn(FILES, `${path}/index.html`)) {
event.respondWith(Response.redirect(`${address}/${search}`));
} else if (Object.hasOwn(FILES, path)) {
const held = caches.match(SCOPE + path, { cacheName: CACHE });
event.respondWith(held.then((response) => response ?? fetch(request)));
}
});
